from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, kw_only=True)
class Earthquake:
    """One complete and possible solution. ``bulletins.quakes`` makes these from input."""

    id: str = ""
    time: datetime
    latitude: float
    longitude: float
    depth_km: float
    magnitude: float
    magnitude_type: str = ""
    region: str = ""
