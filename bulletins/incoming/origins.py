"""Telling that two reports are of one earthquake."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self

from bulletins.earthquake import Earthquake
from bulletins.quakes import Report

# Text cuts a time to the minute, and first solutions of a great earthquake lie far apart.
SAME_TIME = timedelta(minutes=2)
SAME_PLACE_KM = 300


@dataclass(frozen=True)
class Origin:
    mode: str
    time: datetime
    latitude: float
    longitude: float

    @classmethod
    def of(cls, mode: str, quake: Earthquake | Report | None) -> Self | None:
        if not quake or quake.time is None or quake.latitude is None or quake.longitude is None:
            return None
        return cls(mode, quake.time, quake.latitude, quake.longitude)

    @property
    def window(self) -> tuple[datetime, datetime]:
        return self.time - SAME_TIME, self.time + SAME_TIME

    def matches(self, other: "Origin | None") -> bool:
        if other is None or other.mode != self.mode or abs(other.time - self.time) > SAME_TIME:
            return False
        from forecast.geometry import distance_km  # Brings in NumPy.

        apart = distance_km(self.latitude, self.longitude, other.latitude, other.longitude)
        return apart <= SAME_PLACE_KM
