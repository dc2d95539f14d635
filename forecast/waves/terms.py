"""What the model is asked and what it answers. This module loads no heavy library."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from forecast.waves.envelopes import Envelope

if TYPE_CHECKING:
    from forecast.waves.rasters import Raster

THREAT_THRESHOLD_M = 0.5  # The IOTWMS's, at the shore.
ZONE_HOURS = 24  # The IOTWMS clears every threat within this time.

Place = tuple[float, float]  # Latitude and longitude.


@dataclass(frozen=True)
class Mechanism:
    """Degrees, as Aki and Richards define them: the fault dips to the right of its strike."""

    strike: float
    dip: float
    rake: float

    def __str__(self) -> str:
        return f"strike {self.strike:g}°, dip {self.dip:g}°, rake {self.rake:g}°"


@dataclass(frozen=True)
class Quake:
    latitude: float
    longitude: float
    depth_km: float
    magnitude: float
    mechanism: Mechanism | None = None


@dataclass(frozen=True, kw_only=True)
class Heights:
    """The fields of the IOTWMS Service Definition. Each is None where there is none.

    Amplitudes and the depth are metres. Times are whole minutes after the origin.
    """

    max_beach: float | None = None  # The highest crest, at a depth of 1 m.
    max_deep: float | None = None  # The highest crest offshore,
    depth: float | None = None  # and the depth there.
    t1: int | None = None  # The first wave, crest or trough.
    t2: int | None = None  # The first crest or trough beyond the threat threshold.
    t3: int | None = None  # The highest crest.
    t4: int | None = None  # The last crest above the threshold.
    ongoing: bool = False  # The run ended among such crests, so the true T4 may be later.
    over_source: bool = False  # The earthquake itself moves the sea at or near the place.
    sampled_km: int | None = None  # From the place to where max_deep was taken,
    sampled_far: bool = False  # and whether that is too far to speak for it.


@dataclass(frozen=True)
class Order:
    quake: Quake
    places: Sequence[Place]
    threshold_m: float = THREAT_THRESHOLD_M
    surveys: Sequence[tuple[str, "Raster"]] = ()  # Named, and the best last.
    t4_within_hours: float = 0  # The envelopes look at least this long for the last crest.


@dataclass(frozen=True)
class Simulation:
    heights: list[Heights]  # In the order of the places.
    peaks: "Raster | None"  # The highest crest at sea. None if no place is reached.
    source: str
    depths: str
    envelopes: Sequence[Envelope | None] = ()  # In the order of the places.
