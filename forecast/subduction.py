"""Where an epicentre lies beside the nearest trench, and how much of a plate interface breaks."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from forecast.geometry import KM_PER_DEGREE, Floats, distances_km
from forecast.trenches import TRENCHES

# A plate interface breaks between the trench and this far landward of it. An epicentre may be
# located a little seaward; further out it is an earthquake within the plate.
INTERFACE_KM = (-30, 250)
SPACING_KM = 10


@dataclass(frozen=True, eq=False)
class Trench:
    """A trench as seen from an epicentre."""

    name: str
    axis: Floats  # Longitude and latitude, every SPACING_KM.
    landward: Floats  # At each of those, the degrees that lead one kilometre landward.
    nearest: int
    behind_km: float  # How far landward the epicentre is.

    @property
    def is_on_interface(self) -> bool:
        return INTERFACE_KM[0] <= self.behind_km <= INTERFACE_KM[1]


def interface_size_km(magnitude: float) -> tuple[float, float]:
    """Return a rupture's length and width, after Strasser, Arango and Bommer (2010)."""
    return 10 ** (-2.477 + 0.585 * magnitude), 10 ** (-0.882 + 0.351 * magnitude)


def nearest_trench(lat: float, lon: float) -> Trench:
    def km_to(axis: Floats) -> Floats:
        return distances_km(lat, lon, axis[:, 1], axis[:, 0])

    name, axis = min(_axes().items(), key=lambda named: km_to(named[1]).min())
    nearest = int(km_to(axis).argmin())
    km_per_degree = KM_PER_DEGREE * np.c_[np.cos(np.radians(axis[:, 1])), np.ones(len(axis))]
    east, north = (np.gradient(axis, axis=0) * km_per_degree).T
    landward = np.c_[north, -east] / np.hypot(east, north)[:, None]
    offset = (np.array([lon, lat]) - axis[nearest] + 180) % 360 - 180
    side = np.sign((offset * km_per_degree[nearest]) @ landward[nearest])
    return Trench(name, axis, landward / km_per_degree, nearest, float(side * km_to(axis)[nearest]))


@cache
def _axes() -> dict[str, Floats]:
    """Return each trench as evenly spaced points of longitude and latitude."""
    axes = {}
    for name, corners in TRENCHES.items():
        lons, lats = np.array(corners).T
        along = np.r_[0, distances_km(lats[:-1], lons[:-1], lats[1:], lons[1:]).cumsum()]
        km = np.arange(0, along[-1], SPACING_KM)
        axes[name] = np.c_[np.interp(km, along, lons), np.interp(km, along, lats)]
    return axes
