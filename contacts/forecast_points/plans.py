"""What a change would do to a country's points, worked out before anything is stored."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from django.core.exceptions import PermissionDenied

from common import audit
from common.phrases import Words, joined, noop, phrase
from contacts.forecast_points.positions import Position, at
from contacts.forecast_points.review import name_key
from contacts.models import CoastAttribution, Country, ForecastPoint, User
from forecast.coasts import locate


@dataclass(frozen=True)
class Step:
    """One wanted point, and the stored one that it replaces."""

    name: str
    position: Position
    former: ForecastPoint | None = None
    nominates: bool = False
    """A stand-in town becomes the country's own point even if it stays as it is."""

    @property
    def outcome(self) -> str:
        if self.former is None:
            return noop("added")
        if position_of(self.former) != self.position:
            return noop("moved")
        if self.former.name != self.name:
            return noop("renamed")
        return noop("nominated") if self.nominates and is_town(self.former) else noop("unchanged")


@dataclass(frozen=True)
class Plan:
    steps: list[Step]
    removed: list[ForecastPoint] = field(default_factory=list)

    @property
    def changes(self) -> list[Step]:
        return [step for step in self.steps if step.outcome != "unchanged"]

    @property
    def summary(self) -> Words:
        outcomes = [step.outcome for step in self.steps] + [noop("removed")] * len(self.removed)
        return joined(
            ", ", (_counted(each, outcomes.count(each)) for each in dict.fromkeys(outcomes))
        )

    def fingerprint(self, stored: Sequence[ForecastPoint]) -> str:
        """Changes if somebody else edits the points, or if other points would be removed."""
        state = [(point.pk, point.name, position_of(point), point.origin) for point in stored]
        return hashlib.sha256(repr((state, [p.pk for p in self.removed])).encode()).hexdigest()


def _counted(outcome: str, count: int) -> Words:
    return phrase("{count} {outcome}", count=count, outcome=phrase(outcome))


def make_plan(
    stored: Sequence[ForecastPoint],
    steps: Sequence[Step],
    *,
    replace: bool = False,
    spared: Collection[str] = (),
) -> Plan:
    """``spared`` has the ``name_key`` of points that must stay although no step names them.

    Stand-in towns give way sea by sea, so that a first point on one sea does not leave the
    country's other coast with no arrival times.
    """
    seas = {locate(*step.position).basin for step in steps if step.outcome != "unchanged"}
    named = {step.former.pk for step in steps if step.former}
    removed = [
        point
        for point in stored
        if point.pk not in named
        and name_key(point.name) not in spared
        and (replace or (is_town(point) and locate(*position_of(point)).basin in seas))
    ]
    steps = [
        Step(step.name, step.position, step.former, locate(*step.position).basin in seas)
        for step in steps
    ]
    return Plan(steps, removed)


def lock(country: Country, user: User) -> None:
    """Check the user's right, and make other changes wait until this transaction ends."""
    if not Country.objects.managed_by(user).filter(pk=country.pk).exists():
        raise PermissionDenied(
            phrase("You cannot change the forecast points of {country}.", country=country)
        )
    Country.objects.select_for_update().get(pk=country.pk)


def carry_out(plan: Plan, country: Country, user: User, reason: str) -> None:
    """Call this after ``lock``, in the same transaction."""
    lines = [f"{step.name}: {step.outcome}, {step.position}" for step in plan.changes]
    lines += [f"{point}: removed from {position_of(point)}" for point in plan.removed]
    if not lines:
        return
    for removed in plan.removed:
        _signed(ForecastPoint.objects.get(pk=removed.pk), user, reason).delete()
    for step in plan.changes:
        point = ForecastPoint(
            pk=step.former.pk if step.former else None,
            country=country,
            name=step.name,
            latitude=step.position.latitude,
            longitude=step.position.longitude,
        )
        _signed(point, user, reason).save()
    audit.record(user, "forecast_points.changed", country, detail="\n".join([reason, *lines]))


def position_of(point: ForecastPoint) -> Position:
    return at(point.latitude, point.longitude)


def positions_by_name(points: Sequence[ForecastPoint]) -> dict[str, Position]:
    return {name_key(point.name): position_of(point) for point in points}


def is_town(point: ForecastPoint) -> bool:
    return point.origin == ForecastPoint.Origin.TOWN


def attributions() -> Mapping[str, str]:
    return dict(CoastAttribution.objects.values_list("stretch", "country"))


def _signed(point: ForecastPoint, user: User, reason: str) -> ForecastPoint:
    vars(point).update(_history_user=user, _change_reason=reason)
    return point
