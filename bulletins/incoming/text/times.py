"""Times in a message, which may have any words after them and may lack their year."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

from common.errors import InputError
from common.times import parse_utc

_MOST_WORDS = 8
_LOCAL_ZONE = re.compile(r"\(?([A-Z]{1,3}[SDE]T|MSK|TRT|LOCAL|[AP]M)\b(?<!TEST)")
_WITHOUT_ZONE = re.compile(r"^(\d{4}) (?=\d\d? ?[A-Z]{3}|[A-Z]{3,9} \d)(?!UTC|GMT)")


def leading_time(words: str) -> datetime | None:
    """Return the date and time with which the words begin."""
    # A bulletin's times are UTC, so "0947 01 NOV 2014" has only lost its Z.
    words = _WITHOUT_ZONE.sub(r"\1Z ", words[:120])
    each = words.replace("...", " ... ").split()
    for count in range(min(len(each), _MOST_WORDS), 0, -1):
        with suppress(InputError):
            time = parse_utc(" ".join(each[:count]).rstrip(".,"))
            return None if _LOCAL_ZONE.match(" ".join(each[count:])) else time
    return None


def nearest(clock: str, day: str, reference: datetime | None) -> datetime | None:
    """Complete "01 NOV" or "09/16". Providers differ on whether the day or the month is first."""
    if reference is None:
        return None
    candidates = []
    for year in (reference.year - 1, reference.year, reference.year + 1):
        written = f"{day}/{year}" if "/" in day else f"{day} {year}"
        for day_first in (True, False) if "/" in day else (None,):
            with suppress(InputError):
                candidates.append(parse_utc(f"{clock}Z {written}", day_first=day_first))
    return min(candidates, key=lambda time: abs(time - reference), default=None)


def last_before(clock: str, issued_at: datetime | None) -> datetime | None:
    """A gauge's row gives only the time of day."""
    time = issued_at and leading_time(f"{clock}Z {issued_at:%Y-%m-%d}")
    return time - timedelta(days=1) if time and issued_at and time > issued_at else time
