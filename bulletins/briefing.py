"""What a bulletin means for one recipient."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from django.utils import timezone

from bulletins.assessment import PointForecast
from bulletins.content import AreaStatus, Content, Kind, ThreatenedZone
from bulletins.levels import Level, worst
from bulletins.models import Bulletin, WarningStatus
from common.modes import Mode
from contacts.models import Agency
from dissemination.models import Acknowledgement, Delivery


@dataclass(frozen=True)
class Arrival:
    point: PointForecast
    time: datetime | None

    @property
    def whole_minutes(self) -> int:
        return int(self.point.minutes or 0)


@dataclass(frozen=True)
class ZoneLine:
    zone: ThreatenedZone
    has_passed: bool  # As the bulletin says, which is by its time of issue.


@dataclass(frozen=True)
class Briefing:
    bulletin: Bulletin
    agency: Agency
    areas: list[AreaStatus]
    arrivals: list[Arrival]
    was_addressed: bool
    acknowledgement: Acknowledgement | None
    status: WarningStatus | None
    statuses = tuple(WarningStatus.Status)

    @property
    def level(self) -> Level:
        return worst(area.level for area in self.areas)

    @property
    def has_lapsed(self) -> bool:
        return self.bulletin.content.level.is_alert and self.bulletin.event.has_lapsed

    @property
    def is_lifted(self) -> bool:
        return not self.level.is_alert and any(area.previous.is_alert for area in self.areas)

    @property
    def tone(self) -> Level:
        """The level whose colour it has. Green must not stand for a threat that is not known."""
        if self.has_lapsed:
            return Level.NONE
        if self.level.is_alert and not self.has_passed:
            return self.level
        if self.is_unassessed or self.bulletin.kind == Kind.EARTHQUAKE:
            return Level.NONE
        return Level.INFORMATION if self.has_passed else self.level

    @property
    def is_unassessed(self) -> bool:
        return is_unassessed(self.bulletin.content, self.areas)

    @cached_property
    def own_zones(self) -> list[ZoneLine]:
        return [each for each in self._zones if each.zone.country == self.agency.country_id]

    @cached_property
    def other_zones(self) -> list[ZoneLine]:
        others = (each for each in self._zones if each.zone.country != self.agency.country_id)
        return sorted(others, key=lambda each: each.zone.country_name)

    @property
    def has_passed(self) -> bool:
        return bool(self.own_zones) and all(each.has_passed for each in self.own_zones)

    @cached_property
    def _zones(self) -> list[ZoneLine]:
        """In the order in which the wave reaches them, with those that it has passed last."""
        content, issued_at = self.bulletin.content, self.bulletin.issued_at
        if self.has_lapsed or not (content.forecast and content.level.is_alert and issued_at):
            return []
        zones = sorted(content.forecast.zones, key=lambda zone: zone.arrival or issued_at)
        passed = passed_zones(self.bulletin)
        lines = [ZoneLine(zone, zone in passed) for zone in zones]
        return sorted(lines, key=lambda line: line.has_passed)

    @property
    def urgency(self) -> tuple[bool, int, int]:
        return self.bulletin.event.mode == Mode.LIVE, self.level.severity, self.bulletin.pk


def briefing(bulletin: Bulletin, agency: Agency) -> Briefing:
    content = bulletin.content
    areas = [area for area in content.areas if area.country == agency.country_id]
    keys = {area.key for area in areas if area.level.is_alert}
    points = [point for point in content.points if point.area in keys and point.level.is_alert]
    own = {"message": bulletin.message_id, "agency": agency}
    return Briefing(
        bulletin=bulletin,
        agency=agency,
        areas=areas,
        arrivals=arrivals(points, content.earthquake.time) if content.earthquake else [],
        was_addressed=Delivery.objects.filter(**own).exists(),
        acknowledgement=Acknowledgement.objects.filter(**own).first(),
        status=bulletin.event.statuses.current().filter(country=agency.country).first(),
    )


def is_unassessed(content: Content, areas: Iterable[AreaStatus]) -> bool:
    """Whether the forecast leaves out part of this coast, so that “no threat” would overstate."""
    left_out = content.forecast.unassessed if content.forecast else ()
    return content.kind != Kind.FINAL and any(area.country_name in left_out for area in areas)


def basis_of(bulletin: Bulletin) -> Bulletin:
    """A cancellation assesses nothing, and stands for the bulletin that it puts back."""
    while bulletin.content.retracts and bulletin.content.retracts > 1:
        bulletin = bulletin.event.bulletins.get(number=bulletin.content.retracts - 1)
    return bulletin


def passed_zones(bulletin: Bulletin) -> Sequence[ThreatenedZone]:
    """Those that the provider has said are passed, or would say now."""
    said_at = basis_of(bulletin).issued_at or timezone.now()
    return bulletin.event.rules.passed_zones(bulletin.content, said_at)


def arrivals(points: list[PointForecast], origin: datetime) -> list[Arrival]:
    """The points in the order in which the wave reaches them."""
    return [
        Arrival(point, None if point.minutes is None else origin + timedelta(minutes=point.minutes))
        for point in sorted(points, key=lambda point: (point.minutes is None, point.minutes))
    ]
