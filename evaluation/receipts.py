"""The rows from which every figure of a communication test is worked out."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, kw_only=True)
class ReportedReception:
    """What an agency's questionnaire says about one of its listed addresses."""

    channel: str
    address: str
    received: bool | None  # None: no information, which is neither a failure nor a zero.
    received_at: datetime | None = None  # TS1: when the equipment got it.
    read_at: datetime | None = None  # TS2: when a person had read it.
    is_measured: bool = False  # The time is the portal's own or from a mail's headers, unchanged.
    doubt: str = ""  # Why the time must stay out of the latencies, if it must.


@dataclass(frozen=True, kw_only=True)
class ContactDifference:
    label: str
    registered: str
    reported: str
    request_id: int | None = None  # The change request that it became.


@dataclass(frozen=True, kw_only=True)
class AgencyReport:
    """A participant's submitted questionnaire, as far as the evaluation needs it."""

    agency_id: int
    submitted_at: datetime
    receptions: tuple[ReportedReception, ...] = ()
    has_gts: bool | None = None
    computers_synchronised: str = ""  # "yes", "no", "unknown", or empty for no answer.
    fax_synchronised: str = ""
    understood: bool | None = None
    problems: tuple[str, ...] = ()  # An unexpected sender or an incomplete message, in words.
    differences: tuple[ContactDifference, ...] = ()
    comments: tuple[tuple[str, str], ...] = ()  # A question and its free-text answer.
