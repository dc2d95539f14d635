"""All that a provider's year is measured from. Exercises, rehearsals and tests are left out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

from bulletins.earthquake import Earthquake
from common.phrases import Words


@dataclass(frozen=True)
class Period:
    start: datetime
    end: datetime  # Not included.

    @classmethod
    def of_year(cls, year: int) -> "Period":
        return cls(datetime(year, 1, 1, tzinfo=UTC), datetime(year + 1, 1, 1, tzinfo=UTC))

    def __contains__(self, moment: datetime) -> bool:
        return self.start <= moment < self.end

    @property
    def seconds(self) -> float:
        return max((self.end - self.start).total_seconds(), 0)

    def within(self, other: "Period") -> "Period":
        return Period(max(self.start, other.start), min(self.end, other.end))


@dataclass(frozen=True)
class Trace:
    """The record that a case rests on."""

    label: str
    at: datetime
    url: str = ""


@dataclass(frozen=True, kw_only=True)
class Reference:
    quake: Earthquake
    is_reportable: bool  # Of magnitude 6.8 or more, in a source zone.
    is_final: bool = True  # It was imported a month or more after the earthquake.


@dataclass(frozen=True, kw_only=True)
class Handling:
    """What a provider issued about one earthquake, leaving out what it cancelled."""

    trace: Trace
    quake: Earthquake  # As last issued.
    first_at: datetime | None  # None only where the first message was not received.
    assessed_at: datetime | None = None
    needs_assessment: bool = False
    # For each country addressed: whether it was sent the first bulletin, and the first assessment.
    reached: Mapping[str, bool] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Wave:
    """At one place, observed or forecast. Times are minutes after the observations' origin time."""

    height_m: float | None = None
    first: float | None = None
    significant: float | None = None
    threshold: float | None = None


@dataclass(frozen=True, kw_only=True)
class Sighting:
    gauge: str
    zone: str
    source: Words
    threshold_m: float
    observed: Wave
    forecast: Wave | None = None


@dataclass(frozen=True, kw_only=True)
class Tsunami:
    trace: Trace
    sightings: tuple[Sighting, ...]
    was_announced: bool  # By a potential or a confirmed threat bulletin.


@dataclass(frozen=True, kw_only=True)
class Sending:
    trace: Trace
    minutes: Mapping[str, float | None]  # To each centre's first copy. None if all failed.
    withdraws: int = 0  # How many bulletins, if it is a cancellation.


@dataclass(frozen=True, kw_only=True)
class RegularTest:
    trace: Trace
    was_held: bool


@dataclass(frozen=True, kw_only=True)
class Announcement:
    trace: Trace  # At the time when it took effect.
    kind: str
    announced_at: datetime


@dataclass(frozen=True, kw_only=True)
class Interruption:
    trace: Trace
    period: Period  # Until now, if it is not over.
    is_planned: bool = False
    is_over: bool = True
    excuse: str = ""  # The provider's reason why an outage was none.


@dataclass(frozen=True, kw_only=True)
class Facts:
    year: int
    on_record: Period | None  # The part of the year for which the portal has all live bulletins.
    watched: Period | None = None  # And that in which it watched itself.
    references: tuple[Reference, ...] = ()
    handlings: tuple[Handling, ...] = ()
    tsunamis: tuple[Tsunami, ...] = ()
    sendings: tuple[Sending, ...] = ()
    tests: tuple[RegularTest, ...] = ()  # Those whose time has come.
    tests_owed: int = 0  # The fewest that should have been held by now.
    announcements: tuple[Announcement, ...] = ()
    interruptions: tuple[Interruption, ...] = ()
    events: tuple[Period, ...] = ()  # The times in which an event was under way.
