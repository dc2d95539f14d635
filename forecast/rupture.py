"""The part of the sea floor that an earthquake may have moved, from epicentre and magnitude."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from forecast.geometry import KM_PER_DEGREE, Floats, distances_km, wrap_longitude
from forecast.trenches import TRENCHES

GREAT_MAGNITUDE = 8.0
# A rupture may run all one way from its epicentre, and at first nobody knows which. From this
# magnitude a centred one could be a quarter of an hour late or more, so both ways are covered.
GIANT_MAGNITUDE = 8.5
# The scaling laws end about here, and so does the record.
LARGEST_MAGNITUDE = 9.6
RUPTURE_KM_PER_SECOND = 2.5
# A plate interface breaks between the trench and this far landward of it. An epicentre may be
# located a little seaward; further out it is an earthquake within the plate.
INTERFACE_KM = (-30, 250)
_SPACING_KM = 10


@dataclass(frozen=True)
class Source:
    """An epicentre. Without a magnitude it is a point source."""

    latitude: float
    longitude: float
    magnitude: float | None = None


@dataclass(frozen=True)
class Disc:
    """Sea floor that starts a wave ``seconds`` after the origin time."""

    latitude: float
    longitude: float
    radius_km: float
    seconds: float = 0.0


def rupture(source: Source) -> list[Disc]:
    """Return overlapping discs that cover a great earthquake's rupture, and none for any other."""
    if source.magnitude is None or source.magnitude < GREAT_MAGNITUDE:
        return []
    magnitude = min(source.magnitude, LARGEST_MAGNITUDE)
    # Strasser, Arango and Bommer (2010), for subduction interfaces.
    length_km = 10 ** (-2.477 + 0.585 * magnitude)
    width_km = 10 ** (-0.882 + 0.351 * magnitude)
    reach_km = length_km if magnitude >= GIANT_MAGNITUDE else length_km / 2
    # Off the trenches nothing tells the strike, but every strike covers this disc.
    anywhere = [Disc(source.latitude, source.longitude, width_km / 2)]
    return _along_trench(source, reach_km, width_km) or anywhere


def _along_trench(source: Source, reach_km: float, width_km: float) -> list[Disc]:
    def km_to(axis: Floats) -> Floats:
        return distances_km(source.latitude, source.longitude, axis[:, 1], axis[:, 0])

    axis = min(_axes(), key=lambda axis: km_to(axis).min())
    nearest = int(km_to(axis).argmin())
    km_per_degree = KM_PER_DEGREE * np.c_[np.cos(np.radians(axis[:, 1])), np.ones(len(axis))]
    east, north = (np.gradient(axis, axis=0) * km_per_degree).T
    landward = np.c_[north, -east] / np.hypot(east, north)[:, None]
    offset = (np.array([source.longitude, source.latitude]) - axis[nearest] + 180) % 360 - 180
    side = np.sign((offset * km_per_degree[nearest]) @ landward[nearest])
    behind_km = float(side * km_to(axis)[nearest])
    if not INTERFACE_KM[0] <= behind_km <= INTERFACE_KM[1]:
        return []

    radius_km = width_km / 2
    # The strip is centred on the epicentre where it can be, but never passes the trench.
    centres = axis + landward * max(behind_km, radius_km) / km_per_degree
    along_km = abs(np.arange(len(axis)) - nearest) * _SPACING_KM
    broken = along_km <= reach_km - radius_km
    return [
        Disc(lat, wrap_longitude(lon), radius_km, km / RUPTURE_KM_PER_SECOND)
        for (lon, lat), km in zip(centres[broken].tolist(), along_km[broken].tolist(), strict=True)
    ]


@cache
def _axes() -> list[Floats]:
    """Return each trench as evenly spaced points of longitude and latitude."""
    axes = []
    for corners in TRENCHES.values():
        lons, lats = np.array(corners).T
        along = np.r_[0, distances_km(lats[:-1], lons[:-1], lats[1:], lons[1:]).cumsum()]
        km = np.arange(0, along[-1], _SPACING_KM)
        axes.append(np.c_[np.interp(km, along, lons), np.interp(km, along, lats)])
    return axes
