"""Adding, moving, renaming and removing one point."""

from django.db import transaction

from common.errors import InputError, RuleError
from common.numbers import quoted
from common.phrases import joined, phrase
from contacts.forecast_points import plans
from contacts.forecast_points.positions import Position
from contacts.forecast_points.review import Finding, name_key, review
from contacts.forecast_points.uploading import check_count
from contacts.models import Country, ForecastPoint, User
from contacts.point_files import Entry


class DoubtError(RuleError):
    """The point is stored only once somebody has kept it or taken a correction."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding.message)
        self.finding = finding


@transaction.atomic
def save(
    country: Country,
    user: User,
    entry: Entry,
    *,
    point: ForecastPoint | None = None,
    accepted: Position | None = None,
) -> plans.Plan:
    """Add a point or change ``point``. ``accepted`` is the user's answer to a ``DoubtError``."""
    plans.lock(country, user)
    stored = list(ForecastPoint.objects.filter(country=country))
    former = _former(stored, entry.name, point)
    finding = _check(country, entry, former, [each for each in stored if each != former])
    if finding.errors:
        raise InputError(joined(" ", finding.errors))
    position = finding.position if finding.is_sound else accepted
    if position is None or position not in finding.positions:
        raise DoubtError(finding)
    plan = plans.make_plan(stored, [plans.Step(finding.name, position, former, nominates=True)])
    check_count(stored, plan)
    kept = not finding.is_sound and position == finding.position
    plans.carry_out(plan, country, user, "Entered, and kept despite a doubt" if kept else "Entered")
    return plan


@transaction.atomic
def remove(point: ForecastPoint, user: User) -> None:
    plans.lock(point.country, user)
    still_there = list(ForecastPoint.objects.filter(pk=point.pk))
    plans.carry_out(plans.Plan([], still_there), point.country, user, "Removed")


def _former(
    stored: list[ForecastPoint], name: str, point: ForecastPoint | None
) -> ForecastPoint | None:
    """The stored point that changes. A new point takes over a stand-in town of the same name."""
    namesake = next((each for each in stored if name_key(each.name) == name_key(name)), None)
    if point is None and namesake and plans.is_town(namesake):
        return namesake
    if namesake and namesake != point:
        raise InputError(
            phrase(
                "There is already a point called {namesake}. "
                "Change that one, or choose another name.",
                namesake=quoted(namesake.name),
            )
        )
    if point and point not in stored:
        raise RuleError(
            phrase(
                "Somebody has just removed {point}. Add it as a new point.",
                point=quoted(point.name),
            )
        )
    return stored[stored.index(point)] if point else None


def _check(
    country: Country, entry: Entry, former: ForecastPoint | None, others: list[ForecastPoint]
) -> Finding:
    stored = plans.positions_by_name(others)
    if former:
        stored[name_key(entry.name)] = plans.position_of(former)
    [finding] = review([entry], country.pk, attributions=plans.attributions(), stored=stored)
    if stored.get(name_key(entry.name)) != finding.position:
        finding.doubts += [
            phrase("It has the same position as {other}.", other=quoted(other.name))
            for other in others
            if plans.position_of(other) == finding.position and not plans.is_town(other)
        ]
    return finding
