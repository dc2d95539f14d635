"""What a channel is given, what it answers, and how it fails."""

from abc import ABC, abstractmethod
from base64 import encodebytes
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self
from uuid import UUID

from common.modes import Mode


class DeliveryError(Exception):
    """The text is shown to the operator, so it names the cause and holds no secret."""


class PermanentError(DeliveryError):
    """Another attempt would fail the same way: the address does not exist."""


class TemporaryError(DeliveryError):
    """Worth another attempt: the line is busy, the server is away."""


class SettingsError(TemporaryError):
    """The channel's URL is wrong. Temporary, since an administrator can mend it."""


@dataclass(frozen=True, kw_only=True)
class Sender:
    name: str
    email: str
    reply_to: str
    fax: str = ""


@dataclass(frozen=True)
class Enclosure:
    """A file that goes with a mail, encoded once for all of its recipients."""

    name: str
    base64: str

    @classmethod
    def of(cls, name: str, content: bytes) -> Self:
        return cls(name, encodebytes(content).decode().replace("\n", "\r\n"))


@dataclass(frozen=True, kw_only=True)
class Parcel:
    """Everything needed to send one delivery, so that a channel never touches the database."""

    reference: UUID  # The same on every attempt.
    serial: int  # Likewise, for peers that want a number.
    mode: Mode | None  # None for a notice, such as an invitation.
    sender: Sender
    address: str
    agency_id: int | None = None  # The recipient; None for a network.
    subject: str
    parts: tuple[str, ...]  # This channel's rendition; most channels have one part.
    created_at: datetime
    language: str = ""  # Only a translated notice has one.
    acknowledge_url: str = ""
    enclosures: tuple[Enclosure, ...] = ()  # Only e-mail carries them.


@dataclass(frozen=True)
class Receipt:
    detail: str = ""  # The peer's own words or job number, for the log.
    delivered: bool = False  # The recipient's equipment confirmed it, not only the next system.


@dataclass(frozen=True, kw_only=True)
class RetryPolicy:
    first: timedelta = timedelta(seconds=1)  # Doubles with each attempt, up to the longest.
    longest: timedelta = timedelta(seconds=15)
    give_up_after: timedelta = timedelta(hours=2)
    least_attempts: int = 3

    def pause(self, attempts: int, waited: timedelta) -> timedelta | None:
        """How long to wait before the next attempt, or None to give up."""
        if attempts >= self.least_attempts and waited >= self.give_up_after:
            return None
        return min(self.first * (1 << min(attempts - 1, 16)), self.longest)


class Transport(ABC):
    """One channel's connection to the outside. Making one is quick and connects to nothing."""

    concurrency = 1  # How many threads may be in ``send`` at once.
    is_quick = True  # A send takes moments, so the next parcels may be claimed in advance.
    retries = RetryPolicy()

    @abstractmethod
    def send(self, parcel: Parcel) -> Receipt:
        """Hand the parcel over within a bounded time, or raise a DeliveryError."""

    @abstractmethod
    def check(self) -> None:
        """Raise a DeliveryError if nothing could be sent now. Sends nothing."""

    def close(self) -> None:  # noqa: B027 - most transports keep nothing open.
        """Let go of pooled connections."""
