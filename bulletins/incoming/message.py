"""What a provider's message says, whatever its format. Stored as JSON beside the original."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from bulletins.levels import Level, worst
from bulletins.quakes import Report
from common.modes import Mode


@dataclass(frozen=True, kw_only=True)
class Area:
    name: str  # As written: "FRANCE (ATLANTIC)".
    country: str | None
    level: Level  # In force once the message is out: INFORMATION after an end or cancellation.
    wording: str  # The provider's own term: "END OF TSUNAMI WATCH".


@dataclass(frozen=True, kw_only=True)
class Point:
    name: str
    country: str | None
    latitude: float | None = None
    longitude: float | None = None
    arrival: datetime | None
    level: Level | None = None
    height_m: float | None = None  # As forecast.


@dataclass(frozen=True, kw_only=True)
class Gauge:
    name: str
    country: str | None
    latitude: float
    longitude: float
    time: datetime | None
    amplitude_m: float | None  # None where it showed no tsunami.


@dataclass(frozen=True, kw_only=True)
class Message:
    format: str
    heading: str | None = None
    provider: str
    number: int | None
    issued_at: datetime | None
    mode: Mode
    level: Level | None  # The worst that it states, even if it names no area.
    earthquake: Report | None = None
    areas: tuple[Area, ...] = ()
    points: tuple[Point, ...] = ()
    gauges: tuple[Gauge, ...] = ()
    has_unread_level: bool = False  # A type line is missing, or is none that is known,
    unread_countries: tuple[str, ...] = ()  # and these are listed under it.
    retracts: int | None = None
    parts: int = 1  # A long message is sent as several, which share its tables' rows.
    parts_read: tuple[int, ...] = (1,)
    warnings: tuple[str, ...] = ()

    @property
    def levels(self) -> dict[str, Level]:
        return levels_by_country((area.country, area.level) for area in self.areas)


def levels_by_country(coasts: Iterable[tuple[str | None, Level]]) -> dict[str, Level]:
    """Give each country the worst level of its coasts."""
    levels: dict[str, Level] = {}
    for country, level in coasts:
        if country:
            levels[country] = worst([level, levels.get(country, level)])
    return dict(sorted(levels.items()))
