"""Where a position lies with respect to the sea, and whose coast is near it."""

import csv
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from forecast import sea_mask
from forecast.basins import NEAM_BASINS, Basin
from forecast.bundle import DATA
from forecast.geometry import KM_PER_DEGREE, Floats, distances_km
from forecast.positions import check_position

# On average the shore lies this far short of the centre of the nearest cell of sea.
_SHORE_TO_CELL_KM = 0.5


@dataclass(frozen=True)
class Position:
    """``inland_km`` is 0 offshore. On land, ``basin`` is that of the nearest sea."""

    basin: Basin
    inland_km: float


@dataclass(frozen=True)
class Stretch:
    """The coast of one territory on one basin. ``country`` is a default, not a verdict."""

    id: str
    name: str
    country: str
    basin: Basin


@dataclass(frozen=True)
class _Shore:
    """Points about a kilometre apart, from south to north, each with its index in `stretches`."""

    lats: Floats
    lons: Floats
    stretch: NDArray[np.uint8]


@lru_cache(maxsize=4096)
def locate(lat: float, lon: float) -> Position:
    """Return the basin of any position on Earth, and its distance inland."""
    check_position(lat, lon)
    sea = sea_mask.nearest_sea(lat, lon)
    return Position(sea.basin, max(sea.km - _SHORE_TO_CELL_KM, sea.km / 2))


def share_a_sea(one: tuple[float, float], other: tuple[float, float]) -> bool:
    """Whether two positions lie on one basin. The oceans outside NEAM count as one."""
    basins = {locate(*one).basin, locate(*other).basin}
    return len(basins) == 1 or basins.isdisjoint(NEAM_BASINS)


def basins_within(lat: float, lon: float, km: float) -> set[Basin]:
    """Return the basins that have water within ``km`` of a position."""
    position = locate(lat, lon)
    own = {position.basin} if position.inland_km <= km else set()
    return own | sea_mask.basins_near(lat, lon, km)


@cache
def stretches() -> tuple[Stretch, ...]:
    """Return every stretch of coast in the four NEAM basins."""
    with (DATA / "stretches.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            Stretch(row["id"], row["name"], row["country"], Basin(row["basin"]))
            for row in csv.DictReader(file)
        )


def stretch_distances(lat: float, lon: float, basin: Basin) -> dict[str, float]:
    """Return the kilometres to each stretch of a basin, by id. Outside NEAM there are none."""
    check_position(lat, lon)
    if basin not in NEAM_BASINS:
        return {}
    shore = _shore(basin)
    nearest = np.full(len(stretches()), np.inf)
    np.minimum.at(nearest, shore.stretch, distances_km(lat, lon, shore.lats, shore.lons))
    return {
        stretch.id: float(km)
        for stretch, km in zip(stretches(), nearest, strict=True)
        if stretch.basin == basin
    }


def shoreline(stretch: Stretch) -> tuple[Floats, Floats]:
    """Return the latitudes and longitudes of points about a kilometre apart along a stretch."""
    shore = _shore(stretch.basin)
    own = shore.stretch == stretches().index(stretch)
    return shore.lats[own], shore.lons[own]


@lru_cache(maxsize=4096)
def nearest_stretch(lat: float, lon: float) -> Stretch | None:
    """Return the closest stretch in the position's own basin, or None outside the NEAM basins."""
    basin = locate(lat, lon).basin
    if basin not in NEAM_BASINS:
        return None
    shore = _shore(basin)
    reach_km = 8.0
    while True:
        degrees = reach_km / KM_PER_DEGREE
        band = slice(*shore.lats.searchsorted([lat - degrees, lat + degrees]))
        km = distances_km(lat, lon, shore.lats[band], shore.lons[band])
        if km.size and km.min() <= reach_km:
            return stretches()[int(shore.stretch[band][km.argmin()])]
        reach_km *= 4


@cache
def _shore(basin: Basin) -> _Shore:
    with np.load(DATA / "shores.npz") as data:
        millidegrees, stretch = data[f"{basin}_points"], data[f"{basin}_stretch"]
    lats, lons = millidegrees / 1000
    return _Shore(lats, lons, stretch)
