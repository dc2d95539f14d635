"""Distances on a spherical Earth."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)

Floats = NDArray[np.floating[Any]]


def wrap_longitude(lon: float) -> float:
    """Return the same meridian between -180 and 180."""
    return lon if -180 <= lon <= 180 else (lon + 180) % 360 - 180


def distance_km(lat1: float, lon1: float, lat2: float, lon2: float) -> float:
    """Return the great-circle distance between two positions."""
    return float(distances_km(lat1, lon1, np.asarray(lat2, float), np.asarray(lon2, float)))


def distances_km(lat: float | Floats, lon: float | Floats, lats: Floats, lons: Floats) -> Floats:
    """Return great-circle distances, broadcasting as NumPy does."""
    half_radian = math.pi / 360
    haversine = (
        np.sin((lats - lat) * half_radian) ** 2
        + np.cos(np.radians(lats))
        * np.cos(np.radians(lat))
        * np.sin((lons - lon) * half_radian) ** 2
    )
    km: Floats = 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))
    return km


def bearings(lat: float, lon: float, lats: Floats, lons: Floats) -> Floats:
    """Return the directions in which great circles set out, in radians clockwise from north."""
    here, there, apart = math.radians(lat), np.radians(lats), np.radians(lons - lon)
    north = math.cos(here) * np.sin(there) - math.sin(here) * np.cos(there) * np.cos(apart)
    radians: Floats = np.arctan2(np.cos(there) * np.sin(apart), north)
    return radians
