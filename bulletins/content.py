"""What a bulletin says, before it is worded for a channel. Stored as JSON with each bulletin."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from django.db import models

from bulletins.assessment import Assessment, NonSeismicSource, PointForecast
from bulletins.earthquake import Earthquake
from bulletins.levels import Level, worst
from common.modes import Mode
from common.phrases import phrase


class Kind(models.TextChoices):
    """A bulletin's place in its event's sequence."""

    INFORMATION = "information", phrase("Information")
    INITIAL = "initial", phrase("Initial alert")
    ONGOING = "ongoing", phrase("Supplement")
    END = "end", phrase("End of alert")
    CANCELLATION = "cancellation", phrase("Cancellation")
    RETRACTION = "retraction", phrase("Retraction")
    TEST = "test", phrase("Communication test")
    # The four types of the Indian Ocean system.
    EARTHQUAKE = "earthquake", phrase("Earthquake bulletin")
    NO_THREAT = "no_threat", phrase("No threat")
    POTENTIAL_THREAT = "potential_threat", phrase("Potential threat")
    CONFIRMED_THREAT = "confirmed_threat", phrase("Confirmed threat")
    FINAL = "final", phrase("Final bulletin")


@dataclass(frozen=True, kw_only=True)
class OtherProvider:
    name: str  # "AUSTRALIA"
    exchange_url: str = ""
    public_url: str = ""


@dataclass(frozen=True, kw_only=True)
class Issuer:
    name: str  # The header's second line: "NEAM NOA TSUNAMI WATCH PROVIDER".
    short_name: str  # "NOA"
    reply_email: str = ""
    reply_fax: str = ""
    # What an Indian Ocean provider says of itself besides.
    service_name: str = ""  # "INDIA", as in "IOTWMS-TSP INDIA". By default, the short name.
    exchange_url: str = ""  # Where national centres sign in.
    public_url: str = ""
    status_url: str = ""  # The national warning statuses.
    contact: tuple[str, ...] = ()  # The lines of its contact block.
    others: tuple[OtherProvider, ...] = ()
    other_systems: tuple[str, ...] = ()  # Lines on the warning systems of other oceans.


@dataclass(frozen=True, kw_only=True)
class Measurement:
    """What a sea-level gauge showed."""

    gauge: str
    country_name: str
    latitude: float
    longitude: float
    time: datetime
    amplitude_m: float
    period_min: float | None = None
    shows_tsunami: bool = True
    is_tsunameter: bool = False  # A deep-ocean buoy, whose value is not for the public.


@dataclass(frozen=True, kw_only=True)
class ThreatenedZone:
    """A Coastal Forecast Zone in which the forecast reaches its country's threshold."""

    name: str
    country: str
    country_name: str
    max_beach_m: float
    arrival: datetime | None  # T2: the first wave above the threshold.
    last_exceedance: datetime | None  # T4. Without one, the threat never passes by the clock.
    is_ongoing: bool = False  # T4 may be later: the run was too short, or is out of date.
    threshold_m: float = 0.5


@dataclass(frozen=True, kw_only=True)
class ThreatForecast:
    zones: tuple[ThreatenedZone, ...]  # Empty if there is no threat.
    is_prerun: bool = True  # From pre-run scenarios, rather than from a run for this event.
    is_outdated: bool = False  # Made for an earlier solution of the earthquake.
    unassessed: tuple[str, ...] = ()  # Names of the countries with a zone that it leaves out.


class Relation(models.TextChoices):
    AFTERSHOCK = "aftershock", phrase("An aftershock")
    MAIN_SHOCK = "main_shock", phrase("The main shock")
    NEW_EVENT = "new_event", phrase("A new event")


@dataclass(frozen=True, kw_only=True)
class FurtherEarthquake:
    """One that is told of in the bulletins of an earlier one."""

    earthquake: Earthquake
    location: str
    relation: Relation


@dataclass(frozen=True, kw_only=True)
class Dispatch:
    """When a bulletin went out, and the text that was sent."""

    issued_at: datetime
    text: str = ""


@dataclass(frozen=True, kw_only=True)
class AreaStatus:
    key: str
    country: str
    label: str
    level: Level  # In force once this bulletin is out; INFORMATION after an end or cancellation.
    previous: Level  # In force before it; NONE at the start of an event.
    country_name: str = ""
    assessed: Level = Level.NONE  # What the matrix and overrides called for at the time.


@dataclass(frozen=True, kw_only=True)
class Content:
    kind: Kind
    mode: Mode
    issuer: Issuer
    areas: tuple[AreaStatus, ...]
    earthquake: Earthquake | None = None  # A communication test has none.
    location: str = ""
    revised: bool = False  # The earthquake's parameters differ from the first bulletin's.
    confirmed: bool = False  # A tsunami was observed.
    points: tuple[PointForecast, ...] = ()
    measurements: tuple[Measurement, ...] = ()
    retracts: int | None = None  # This number, and every later one, is withdrawn.
    reassessed: bool = False  # It closes an alert that the matrix and overrides no longer ask for.
    has_questionnaire: bool = False  # Of a communication test.
    # In the Indian Ocean system only.
    name: str = ""  # "Banda Sea-2013-1"
    source: NonSeismicSource | None = None
    source_zone: str = ""
    service_level: int = 0
    further: tuple[FurtherEarthquake, ...] = ()
    updates: tuple[str, ...] = ()  # What is new, which is said where there are further ones.
    magnitude_updated: bool = False  # Since the bulletin before.
    forecast: ThreatForecast | None = None
    ever_threatened: tuple[str, ...] = ()  # Country codes, over the whole series.
    is_supplementary: bool = False  # A final bulletin after the final bulletin.
    is_broadcast: bool = True  # The event is one for the GTS and the IOC's public list.
    quoted: tuple[str, ...] = ()  # The messages that a retraction withdraws.

    @property
    def level(self) -> Level:
        """The worst level in force once this bulletin is out."""
        return worst(area.level for area in self.areas)


@dataclass(frozen=True, kw_only=True)
class Situation:
    """All that is known of an event, from which its next bulletin is composed."""

    mode: Mode
    issuer: Issuer
    assessment: Assessment | None = None  # A communication test has none.
    overrides: Mapping[str, Level] = field(default_factory=dict)  # By area key.
    measurements: tuple[Measurement, ...] = ()
    # The number of the last message before each override, and before the newest sign of a tsunami.
    overridden_after: Mapping[str, int] = field(default_factory=dict)
    observed_after: int = 0
    history: tuple[Content, ...] = ()  # What was issued: number 1 first.
    countries: Mapping[str, str] = field(default_factory=dict)  # Subscribers' names, by code.
    has_questionnaire: bool = False  # Of a communication test.
    # In the Indian Ocean system only.
    now: datetime | None = None
    dispatches: tuple[Dispatch, ...] = ()  # One for each bulletin of the history.
    forecast: ThreatForecast | None = None
    further: tuple[FurtherEarthquake, ...] = ()
    name: str = ""
    told_in: str = ""  # The event whose bulletins tell of this one, as a further earthquake.
