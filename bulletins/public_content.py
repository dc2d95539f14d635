"""What a public bulletin says. No field here can hold a forecast or a tsunameter's value."""

from dataclasses import dataclass
from datetime import datetime

from bulletins.assessment import NonSeismicSource
from bulletins.content import FurtherEarthquake, Issuer, Kind
from bulletins.earthquake import Earthquake
from common.modes import Mode


@dataclass(frozen=True, kw_only=True)
class NationalStatus:
    """What a country has told its own people."""

    country: str
    country_name: str
    status: str  # "no_threat", "watch", "warning" or "all_clear"
    as_of: datetime


@dataclass(frozen=True, kw_only=True)
class GaugeObservation:
    """A tsunami as a coastal gauge showed it."""

    gauge: str
    country_name: str
    latitude: float
    longitude: float
    time: datetime
    amplitude_m: float


@dataclass(frozen=True, kw_only=True)
class Tsunameter:
    """A deep-ocean buoy that has observed the tsunami."""

    name: str
    country_name: str


@dataclass(frozen=True, kw_only=True)
class PublicContent:
    kind: Kind
    mode: Mode
    issuer: Issuer
    earthquake: Earthquake
    location: str
    name: str = ""
    source: NonSeismicSource | None = None
    further: tuple[FurtherEarthquake, ...] = ()
    updates: tuple[str, ...] = ()
    magnitude_updated: bool = False  # Since the public bulletin before.
    may_affect_region: bool = True  # What an earthquake bulletin makes of it.
    is_prerun: bool = True
    confirmed: bool = False
    is_supplementary: bool = False
    is_broadcast: bool = True  # For the GTS and the IOC's list, and not for the website alone.
    gauges: tuple[GaugeObservation, ...] = ()
    tsunameters: tuple[Tsunameter, ...] = ()
    statuses: tuple[NationalStatus, ...] = ()
