"""All that the public site knows. Pages, feeds and the API are made from these alone.

No field here holds a forecast, so none can be shown by mistake.
"""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from uuid import UUID

from django.db import models

from bulletins.regions.figures import decimals
from common.phrases import phrase

CURRENT_FOR = timedelta(hours=24)  # After its last word, an event with no threat is archived.


class Outlook(models.TextChoices):
    """What an event means, from the most urgent down."""

    CONFIRMED = "confirmed_threat", phrase("A tsunami has been observed")
    POSSIBLE = "potential_threat", phrase("A tsunami is possible")
    ASSESSING = "being_assessed", phrase("Strong earthquake: the tsunami threat is being assessed")
    OVER = "over", phrase("The tsunami threat is over")
    CONCLUDED = "concluded", phrase("The service for this event has ended")
    CANCELLED = "cancelled", phrase("The tsunami alert is cancelled")
    NO_THREAT = "no_threat", phrase("No tsunami threat is expected")
    INFORMATION = "information", phrase("Earthquake information")
    WITHDRAWN = "withdrawn", phrase("Issued in error and withdrawn")

    @property
    def is_threat(self) -> bool:
        return self in (Outlook.CONFIRMED, Outlook.POSSIBLE)


@dataclass(frozen=True, kw_only=True)
class Origin:
    """The earthquake as a bulletin gave it. A volcano or a landslide has no magnitude."""

    time: datetime
    latitude: float
    longitude: float
    location: str
    cause: str = "Earthquake"
    magnitude: float | None
    depth_km: float | None

    def __str__(self) -> str:
        size = f" of magnitude {decimals(self.magnitude, 1)}" if self.magnitude else ""
        return f"{self.cause}{size}, {self.location.title().replace(' Of ', ' of ')}"


@dataclass(frozen=True, kw_only=True)
class PublicBulletin:
    reference: UUID
    event_id: int
    number: int | None  # An Indian Ocean cancellation has none.
    headline: str
    issued_at: datetime
    outlook: Outlook  # WITHDRAWN for a bulletin that withdraws another.
    origin: Origin
    further: tuple[Origin, ...] = ()  # Later earthquakes that the same bulletins tell of.
    has_cap: bool
    withdrawn_at: datetime | None = None

    @property
    def name(self) -> str:
        return f"Bulletin {self.number}" if self.number else "Cancellation"

    @property
    def stands(self) -> bool:
        return self.withdrawn_at is None and self.outlook != Outlook.WITHDRAWN


@dataclass(frozen=True, kw_only=True)
class NationalStatus:
    country: str
    country_name: str
    agency: str
    status: str
    code: int
    label: str
    since: datetime

    @property
    def is_alert(self) -> bool:
        return self.status in ("watch", "warning")


@dataclass(frozen=True, kw_only=True)
class PublicEvent:
    id: int
    region: str
    provider: str
    bulletins: tuple[PublicBulletin, ...]  # The first one first. There is at least one.
    statuses: tuple[NationalStatus, ...]
    lapses_at: datetime | None = None  # When a threat with no final bulletin is taken down.
    ended_as: Outlook | None = None  # As the centres were told, should the public bulletin fail.
    now: datetime

    @property
    def latest(self) -> PublicBulletin:
        return self.bulletins[-1]

    @property
    def in_force(self) -> PublicBulletin:
        """The newest that stands, or else the one that withdrew them all."""
        return next((each for each in reversed(self.bulletins) if each.stands), self.latest)

    @property
    def outlook(self) -> Outlook:
        if self.in_force.outlook.is_threat and self.ended_as:
            return self.ended_as
        if self.in_force.outlook.is_threat and self.lapses_at and self.lapses_at <= self.now:
            return Outlook.CONCLUDED
        if self.in_force.outlook == Outlook.ASSESSING and self.is_silent:
            return Outlook.INFORMATION
        return self.in_force.outlook

    @property
    def is_silent(self) -> bool:
        return self.now - self.latest.issued_at > CURRENT_FOR

    @property
    def is_current(self) -> bool:
        """Silence alone ends no threat: it stands until it is ended, or lapses."""
        if self.outlook == Outlook.CONCLUDED:
            return False
        return self.outlook.is_threat or not self.is_silent

    @property
    def has_national_alert(self) -> bool:
        return self.is_current and any(each.is_alert for each in self.statuses)

    @property
    def urgency(self) -> tuple[int, int]:
        return list(Outlook).index(self.outlook), -self.id


def with_retractions(
    bulletins: list[PublicBulletin], retracts: list[int | None]
) -> list[PublicBulletin]:
    """Mark what is withdrawn, in a series where a retraction takes a number and all after it.

    Withdrawing a retraction brings back what that had withdrawn.
    """
    marked = list(bulletins)
    index = len(bulletins) - 1
    while index >= 0:
        first = (retracts[index] or index + 1) - 1
        for earlier in range(first, index):
            marked[earlier] = replace(bulletins[earlier], withdrawn_at=bulletins[index].issued_at)
        index = first - 1
    return marked
