"""A country's points from a file, all or nothing, and back to a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction

from common.errors import InputError, RuleError
from common.files import MEGABYTE
from common.phrases import phrase
from common.tables.writing import Format, Sheet, Value, write_tables
from contacts.forecast_points import plans
from contacts.forecast_points.positions import Position
from contacts.forecast_points.review import Finding, name_key, review
from contacts.models import Country, ForecastPoint, User
from contacts.point_files import read_entries

LARGEST_FILE = 1 * MEGABYTE
# Every point is a line in a bulletin, and work to do while the wave is on its way.
MOST_POINTS = 500

Decisions = Mapping[int, Position | None]
"""By row: where to store a doubtful point, or None to leave it out."""


@dataclass(frozen=True)
class Upload:
    """A checked file, beside the points that the country had at the time."""

    findings: list[Finding]
    stored: list[ForecastPoint]
    replace: bool

    @property
    def doubtful(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.is_sound]

    def undecided(self, decisions: Decisions) -> list[Finding]:
        return [
            each
            for each in self.doubtful
            if each.entry.row not in decisions
            or decisions[each.entry.row] not in [*each.positions, None]
        ]

    def plan(self, decisions: Decisions) -> plans.Plan:
        """A row that is undecided or left out does nothing to a stored point of its name."""
        by_name = {name_key(point.name): point for point in self.stored}
        steps, spared = [], set()
        for each in self.findings:
            position = each.position if each.is_sound else decisions.get(each.entry.row)
            if position and position in each.positions:
                steps.append(plans.Step(each.name, position, by_name.get(name_key(each.name))))
            else:
                spared.add(name_key(each.name))
        return plans.make_plan(self.stored, steps, replace=self.replace, spared=spared)

    def fingerprint(self, decisions: Decisions) -> str:
        return self.plan(decisions).fingerprint(self.stored)


def check(country: Country, data: bytes, *, replace: bool) -> Upload:
    if len(data) > LARGEST_FILE:
        raise InputError(
            phrase(
                "The file is too large: the limit for points is {largest_file} MB.",
                largest_file=LARGEST_FILE // MEGABYTE,
            )
        )
    entries = read_entries(data)
    if len(entries) > MOST_POINTS:
        raise InputError(
            phrase(
                "The file has {count} points, and the limit is {most_points}.",
                count=f"{len(entries):,}",
                most_points=MOST_POINTS,
            )
        )
    stored = list(ForecastPoint.objects.filter(country=country))
    findings = review(
        entries,
        country.pk,
        attributions=plans.attributions(),
        stored=plans.positions_by_name(stored),
    )
    return Upload(findings, stored, replace)


@transaction.atomic
def store(
    country: Country, user: User, upload: Upload, decisions: Decisions, *, previewed: str = ""
) -> plans.Plan:
    """``previewed`` is the fingerprint of the preview that the user agreed to, if any."""
    plans.lock(country, user)
    if undecided := upload.undecided(decisions):
        rows = ", ".join(str(finding.entry.row) for finding in undecided)
        raise RuleError(
            phrase(
                "Nothing was stored. First decide what to do with each row of: {rows}.", rows=rows
            )
        )
    plan = upload.plan(decisions)
    if not plan.steps:
        raise RuleError(phrase("Every row is left out, so there is nothing to store."))
    now = list(ForecastPoint.objects.filter(country=country))
    if plan.fingerprint(now) != (previewed or plan.fingerprint(upload.stored)):
        raise RuleError(
            phrase("Nothing was stored, because the preview has changed. Check it again.")
        )
    check_count(now, plan)
    plans.carry_out(plan, country, user, "Uploaded")
    return plan


def check_count(stored: Sequence[ForecastPoint], plan: plans.Plan) -> None:
    added = sum(step.former is None for step in plan.steps)
    if added and len(stored) + added - len(plan.removed) > MOST_POINTS:
        raise RuleError(
            phrase(
                "A country can have at most {most_points} forecast points.", most_points=MOST_POINTS
            )
        )


def export(country: Country, file_format: Format) -> bytes:
    rows: list[list[Value]] = [["Name", "Latitude", "Longitude", "Country"]]
    rows += [
        [point.name, *plans.position_of(point), country.pk]
        for point in country.forecast_points.all()
    ]
    return write_tables([Sheet("Forecast points", rows)], file_format)
