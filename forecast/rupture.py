"""The part of the sea floor that an earthquake may have moved, from epicentre and magnitude."""

from dataclasses import dataclass

import numpy as np

from forecast.geometry import wrap_longitude
from forecast.subduction import SPACING_KM, interface_size_km, nearest_trench

GREAT_MAGNITUDE = 8.0
# A rupture may run all one way from its epicentre, and at first nobody knows which. From this
# magnitude a centred one could be a quarter of an hour late or more, so both ways are covered.
GIANT_MAGNITUDE = 8.5
# The scaling laws end about here, and so does the record.
LARGEST_MAGNITUDE = 9.6
RUPTURE_KM_PER_SECOND = 2.5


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
    length_km, width_km = interface_size_km(magnitude)
    reach_km = length_km if magnitude >= GIANT_MAGNITUDE else length_km / 2
    # Off the trenches nothing tells the strike, but every strike covers this disc.
    anywhere = [Disc(source.latitude, source.longitude, width_km / 2)]
    return _along_trench(source, reach_km, width_km) or anywhere


def _along_trench(source: Source, reach_km: float, width_km: float) -> list[Disc]:
    trench = nearest_trench(source.latitude, source.longitude)
    if not trench.is_on_interface:
        return []
    radius_km = width_km / 2
    # The strip is centred on the epicentre where it can be, but never passes the trench.
    centres = trench.axis + trench.landward * max(trench.behind_km, radius_km)
    along_km = abs(np.arange(len(centres)) - trench.nearest) * SPACING_KM
    broken = along_km <= reach_km - radius_km
    return [
        Disc(lat, wrap_longitude(lon), radius_km, km / RUPTURE_KM_PER_SECOND)
        for (lon, lat), km in zip(centres[broken].tolist(), along_km[broken].tolist(), strict=True)
    ]
