"""What a package is printed from. Plain data, since it crosses to another process."""

from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from forecast.waves.terms import Heights, Quake

if TYPE_CHECKING:
    from forecast.waves.rasters import Raster

Line = list[tuple[float, float]]  # Longitudes and latitudes.

CHARTS = {
    "isochrones": "Travel time of the first wave",
    "energy": "Wave energy: the highest crest at sea",
    "levels": "Levels on the coast",
}


@dataclass(frozen=True, kw_only=True)
class Point:
    name: str
    country: str  # ISO 3166 alpha-2.
    country_name: str
    latitude: float
    longitude: float
    is_extra: bool = False  # A country asked for it in its application.


@dataclass(frozen=True)
class Coast:
    """All the shore that has one level."""

    level: str
    label: str
    lines: list[Line]
    countries: list[str]  # Those whose highest level this is.


@dataclass(frozen=True, kw_only=True)
class Contents:
    quake: Quake
    t0: datetime
    coasts: list[Coast]  # The worst first.
    points: list[tuple[Point, Heights]]
    peaks: "Raster | None"
    words: dict[str, object]  # The rest of the template's context.


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    charts: dict[str, str]
