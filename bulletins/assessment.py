"""What a region's rules make of an earthquake. Stored as JSON with each revision of an event."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import models

from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from common.phrases import phrase


@dataclass(frozen=True, kw_only=True)
class Place:
    """A forecast point, as the registry or a file gives it."""

    name: str
    country: str  # ISO 3166 alpha-2; empty where a file does not say.
    latitude: float
    longitude: float


def with_extra_points(registered: Sequence[Place], extra: Sequence[Place]) -> list[Place]:
    """An extra point takes the place of a registered one with its name and country."""
    given = {(each.country, each.name.casefold()) for each in extra}
    kept = [each for each in registered if (each.country, each.name.casefold()) not in given]
    return [*kept, *extra]


@dataclass(frozen=True, kw_only=True)
class Area:
    """One country's coast on one basin: the unit that a level is given to."""

    key: str  # "FR:atlantic"
    country: str
    country_name: str
    label: str  # "France (Atlantic)", or "Greece" for a country on one basin.
    level: Level
    distance_km: float | None  # None outside the epicentre's basin.


@dataclass(frozen=True, kw_only=True)
class PointForecast(Place):
    area: str  # The key of its area; empty for a point far inland.
    level: Level
    minutes: float | None  # After the origin time; None where no wave arrives.


@dataclass(frozen=True, kw_only=True)
class AppliedRule:
    """The row of a decision matrix that applied, in words for the operator."""

    matrix: str
    version: int
    conditions: str  # "Mediterranean: depth < 100 km, at most 100 km inland, M ≥ 7.0"
    outcome: tuple[tuple[str, Level], ...]  # ("Local, under 100 km", WATCH), ...


class Cause(models.TextChoices):
    VOLCANO = "volcano", phrase("Volcanic eruption")
    LANDSLIDE = "landslide", phrase("Landslide")
    OTHER = "other", phrase("Non-seismic event")


@dataclass(frozen=True, kw_only=True)
class NonSeismicSource:
    """Where there is one, the ``Earthquake`` beside it gives only the time and the place."""

    cause: Cause
    name: str = ""  # "Anak Krakatau"


@dataclass(frozen=True, kw_only=True)
class Assessment:
    earthquake: Earthquake
    location: str  # The Flinn-Engdahl region.
    basin: str
    inland_km: float
    level: Level
    rule: AppliedRule
    areas: tuple[Area, ...]
    points: tuple[PointForecast, ...]
    cautions: tuple[str, ...]  # Such as small changes of the input that would change the result.
    arrivals_problem: str = ""  # Why there are no arrival times, if they failed.
    source: NonSeismicSource | None = None
    service_level: int = 0  # IOTWMS: 1 for an earthquake bulletin, 2 for a threat assessment too.
