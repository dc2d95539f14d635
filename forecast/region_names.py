"""Flinn-Engdahl names, by which seismologists say where an earthquake happened."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from forecast.bundle import DATA
from forecast.geometry import wrap_longitude
from forecast.positions import check_position


def region_name(lat: float, lon: float) -> str:
    """Return the name of the region that holds a position, in upper case."""
    check_position(lat, lon)
    lon = wrap_longitude(lon)
    numbers, _ = _tables()
    # The scheme counts whole degrees away from the equator and from Greenwich in each quadrant.
    south, west = int(lat < 0), int(-180 < lon < 0)
    return region_name_by_number(int(numbers[south, west, int(abs(lat)), int(abs(lon))]))


def region_name_by_number(number: int) -> str:
    """Return the name of a region, or raise ``ValueError`` if none has this number."""
    _, names = _tables()
    if not 1 <= number <= len(names):
        raise ValueError(f"Flinn-Engdahl regions run from 1 to {len(names)}, so {number} is none.")
    return names[number - 1]


@cache
def _tables() -> tuple[NDArray[np.int16], list[str]]:
    with np.load(DATA / "regions.npz") as data:
        return data["numbers"], data["names"].tolist()
