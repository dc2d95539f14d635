"""What a bulletin says, before it is worded for a channel. Stored as JSON with each bulletin."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from django.db import models

from bulletins.assessment import Assessment, PointForecast
from bulletins.earthquake import Earthquake
from bulletins.levels import Level, worst
from common.modes import Mode


class Kind(models.TextChoices):
    """A bulletin's place in its event's sequence."""

    INFORMATION = "information", "Information"
    INITIAL = "initial", "Initial alert"
    ONGOING = "ongoing", "Supplement"
    END = "end", "End of alert"
    CANCELLATION = "cancellation", "Cancellation"
    RETRACTION = "retraction", "Retraction"
    TEST = "test", "Communication test"


@dataclass(frozen=True, kw_only=True)
class Issuer:
    name: str  # The header's second line: "NEAM NOA TSUNAMI WATCH PROVIDER".
    short_name: str  # "NOA"
    reply_email: str = ""
    reply_fax: str = ""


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
