"""What a bulletin means for one recipient."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from bulletins.assessment import PointForecast
from bulletins.content import AreaStatus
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
    def is_lifted(self) -> bool:
        return not self.level.is_alert and any(area.previous.is_alert for area in self.areas)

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
        status=bulletin.event.statuses.filter(country=agency.country).last(),
    )


def arrivals(points: list[PointForecast], origin: datetime) -> list[Arrival]:
    """The points in the order in which the wave reaches them."""
    return [
        Arrival(point, None if point.minutes is None else origin + timedelta(minutes=point.minutes))
        for point in sorted(points, key=lambda point: (point.minutes is None, point.minutes))
    ]
