"""What every figure is worked out from: one row per listed address, and one per agency."""

from dataclasses import dataclass, fields
from datetime import datetime
from enum import StrEnum
from typing import Any

from common.phrases import noop
from contacts.channels import Channel
from contacts.country_names import in_reader_language

CLOCK_ANSWERS = (noop("yes"), noop("no"), noop("unknown"))


class Basis(StrEnum):
    MEASURED = noop("measured")  # By the portal, or from a mail's headers.
    REPORTED = noop("reported")  # Typed by a person.
    MIXED = noop("measured and reported")
    NONE = noop("no information")


@dataclass(frozen=True, kw_only=True)
class Party:
    agency: str
    agency_id: int | None = None  # None for an imported agency that the registry does not hold.
    country_code: str = ""  # Empty for an international body.
    country: str = ""

    @property
    def party(self) -> tuple[str, str]:
        """Tells agencies apart, whether or not they are in the registry."""
        return self.country_code, self.agency.casefold()

    @property
    def names(self) -> dict[str, Any]:
        """With which to make another row of the same agency."""
        return {name: getattr(self, name) for name in _NAMES}

    @property
    def label(self) -> str:
        return (
            f"{self.agency} ({in_reader_language(self.country)})" if self.country else self.agency
        )


_NAMES = tuple(field.name for field in fields(Party))


@dataclass(frozen=True, kw_only=True)
class Row(Party):
    channel: str
    address: str = ""

    delivered: bool = False  # The next system took the message, or the fax went through.
    is_pending: bool = False  # The portal is still trying.
    attempts: int | None = None
    problem: str = ""
    handed_over_at: datetime | None = None  # The provider's TS1 for the channel.
    sent_at: datetime | None = None  # When the attempt that succeeded began.
    finished_at: datetime | None = None
    sending_basis: Basis = Basis.MEASURED

    received: bool | None = None  # None: no information, which is neither a failure nor a zero.
    received_at: datetime | None = None  # The recipient's TS1.
    read_at: datetime | None = None  # TS2.
    reception_basis: Basis = Basis.NONE
    doubt: str = ""  # Why ``received_at`` is left out of the latencies, if it is.

    @property
    def channel_label(self) -> str:
        return str(Channel(self.channel).label)

    @property
    def trusted_at(self) -> datetime | None:
        return self.received_at if self.received and not self.doubt else None

    @property
    def counted_from(self) -> datetime | None:
        """Faxes wait for a line, so each one's latency starts with its own call, as in CTE2."""
        return self.sent_at if self.channel == Channel.FAX else self.handed_over_at

    @property
    def latency_s(self) -> float | None:
        return seconds_between(self.counted_from, self.trusted_at)

    @property
    def latency_from_hand_over_s(self) -> float | None:
        return seconds_between(self.handed_over_at, self.trusted_at)

    @property
    def delivery_label(self) -> str:
        if self.is_pending:
            return noop("still being sent")
        return noop("delivered") if self.delivered else noop("not delivered")

    @property
    def reception_label(self) -> str:
        return {True: noop("received"), False: noop("not received"), None: noop("no information")}[
            self.received
        ]


@dataclass(frozen=True, kw_only=True)
class AgencyRow(Party):
    is_twfp: bool | None = None  # None where an imported table does not say.
    is_tnc: bool | None = None
    acknowledged_at: datetime | None = None
    answered: bool = False  # It returned the questionnaire.
    answered_at: datetime | None = None
    computers_synchronised: str = ""  # One of CLOCK_ANSWERS, or empty for no answer.
    fax_synchronised: str = ""
    is_asked_to_visit: bool = False  # To open the bulletin on the website, and lodge a status.
    visited_at: datetime | None = None
    status_at: datetime | None = None

    @property
    def replied_at(self) -> datetime | None:
        """Its first word, of either kind."""
        return min(filter(None, (self.acknowledged_at, self.answered_at)), default=None)


def seconds_between(start: datetime | None, end: datetime | None) -> float | None:
    """Never below zero: a time given to the minute may seem to come just before the sending."""
    if start is None or end is None:
        return None
    return max(round((end - start).total_seconds(), 3), 0.0)
