"""How long before a change or an interruption its notice is due."""

from datetime import datetime, timedelta

from dateutil.relativedelta import relativedelta

from common.templatetags.utc import utc
from evaluation.models.service_notices import ServiceNotice

Kind = ServiceNotice.Kind

MONTHS: dict[str, int] = {Kind.MAJOR_CHANGE: 3, Kind.MINOR_CHANGE: 1, Kind.MAJOR_INTERRUPTION: 3}


def period_of(kind: str) -> str:
    return f"{MONTHS[kind]} month{'s' * (MONTHS[kind] > 1)}"


def earliest_start(kind: str, announced_at: datetime) -> datetime:
    """In calendar months: a month from 31 January ends on the last day of February."""
    return announced_at + relativedelta(months=MONTHS.get(kind, 0))


def shortfall(kind: str, announced_at: datetime, starts_at: datetime) -> str:
    """Empty if the notice is long enough, or if its kind has no period."""
    earliest = earliest_start(kind, announced_at)
    if kind not in MONTHS or starts_at >= earliest:
        return ""
    days = max(starts_at - announced_at, timedelta()).days
    given = {0: "under a day", 1: "1 day"}.get(days, f"{days} days")
    return (
        f"The notice is {given}, and a {Kind(kind).label.lower()} needs {period_of(kind)}. "
        f"It would be long enough for a start from {utc(earliest)}."
    )
