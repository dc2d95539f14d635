"""Dates with a time of day, as people and programs write them."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone

from common.errors import InputError
from common.numbers import quoted, tidied
from common.phrases import Words, phrase

_ADVICE = phrase("Write it like 2020-10-30 11:51, in UTC.")
_YEARS = range(1000, 3000)
_LONGEST = 80

# Spelled out because the calendar module's names follow the server's locale.
_MONTHS = (
    *("JANUARY", "FEBRUARY", "MARCH", "APRIL", "MAY", "JUNE", "JULY"),
    *("AUGUST", "SEPTEMBER", "OCTOBER", "NOVEMBER", "DECEMBER"),
)
_FILLER = re.compile(r"\b((MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*|AT|ON|OF)\b|(?<=\d)(ST|ND|RD|TH)\b")
_ZONE = (
    r" ?(?P<half>[AP]\.?M\b\.?)? ?\(?(?:Z|UTC|GMT|UT|TU)?"
    r" ?(?:(?P<sign>[+-])(?P<zone_hours>\d\d?)(?::?(?P<zone_minutes>[0-5]\d))?(?![\d/.-]))?"
    r"(?: ?\(?(?:UTC|GMT))?\)?"
)
_FRACTION = r"(?P<fraction>[.,]\d+)?"
_CLOCKS = (
    re.compile(
        rf"T?(?<![\d:])(?P<hour>\d\d?)[:H](?P<minute>\d\d)(?::(?P<second>\d\d){_FRACTION})?{_ZONE}"
    ),
    # Four bare digits could be a year, so they count only after a T or before a zone.
    re.compile(
        r"(?:(?<=\d)T|(?<![\d:+-])(?=\d{4}(?:\d\d)? ?(?:Z|UTC|GMT)))"
        rf"(?P<hour>\d\d)(?P<minute>\d\d)(?:(?P<second>\d\d){_FRACTION})?{_ZONE}"
    ),
)
_YEAR_LAST = r"(?P<first>\d\d?)(?P<mark>[/. -])(?P<second>\d\d?)(?P=mark)(?P<year>\d{4})"
_DATES = tuple(
    re.compile(pattern)
    for pattern in (
        r"(?P<year>\d{4})[/. -](?P<month>\d\d?|[A-Z]{3,})[/. -](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)[/. -]*(?P<month>[A-Z]{3,})[/. -]*(?P<year>\d{4})",
        r"(?P<month>[A-Z]{3,})[. ]+(?P<day>\d\d?) (?P<year>\d{4})",
    )
)


def parse_utc(text: str, *, day_first: bool | None = None) -> datetime:
    """Return the moment in UTC. A time without a zone is taken to be in UTC.

    ``01/02/2024`` is refused unless ``day_first`` says which way round it is.
    """
    written = tidied(text).upper()
    if not written:
        raise InputError(phrase("The time is missing."))
    subject = phrase("The time {text}", text=quoted(text))
    if len(written) > _LONGEST:
        raise InputError(
            phrase("{subject} cannot be read. {advice}", subject=subject, advice=_ADVICE)
        )

    clock = _CLOCKS[0].search(written) or _CLOCKS[1].search(written)
    # In 20201030T115127+02:00 the first thing with a colon is the offset.
    if re.search(r"\dT\d{4}", written):
        clock = _CLOCKS[1].search(written)
    rest = f"{written[: clock.start()]} {written[clock.end() :]}" if clock else written
    rest = " ".join(_FILLER.sub(" ", rest).replace(",", " ").split()).strip("-_ ")
    date = _date(rest, subject, day_first)
    if date is None:
        raise InputError(
            phrase(
                "{subject} {rest}. {advice}",
                subject=subject,
                rest=_what_is_wrong(rest),
                advice=_ADVICE,
            )
        )
    if clock is None:
        raise InputError(
            phrase(
                "{subject} has a date but no time of day. {advice}", subject=subject, advice=_ADVICE
            )
        )
    try:
        return _combine(date, clock)
    except ValueError as error:
        raise InputError(
            phrase("{subject} is impossible: {error}.", subject=subject, error=error)
        ) from None


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """Tell the order of a column of dates from those, like 30/10/2020, that allow only one."""
    dates = [date for text in texts if (date := re.search(rf"\b{_YEAR_LAST}", text))]
    day_first = any(int(date["first"]) > 12 for date in dates)
    month_first = any(int(date["second"]) > 12 for date in dates)
    return None if day_first == month_first else day_first


def _date(written: str, subject: Words, day_first: bool | None) -> tuple[int, int, int] | None:
    for pattern in _DATES:
        if (date := pattern.fullmatch(written)) and (month := _month(date["month"])) is not None:
            return int(date["year"]), month, int(date["day"])
    if not (date := re.fullmatch(_YEAR_LAST, written)):
        return None
    year, first, second = int(date["year"]), int(date["first"]), int(date["second"])
    # Nobody who writes a date with points puts the month first.
    if date["mark"] == "." or first > 12 or first == second:
        return year, second, first
    if second > 12:
        return year, first, second
    if day_first is None:
        raise InputError(
            phrase(
                "{subject} is ambiguous: day or month may come first. {advice}",
                subject=subject,
                advice=_ADVICE,
            )
        )
    return (year, second, first) if day_first else (year, first, second)


def _month(written: str) -> int | None:
    if written.isdigit():
        return int(written)
    return next((n for n, name in enumerate(_MONTHS, 1) if name.startswith(written)), None)


def _what_is_wrong(rest: str) -> Words:
    if not rest:
        return phrase("has no date")
    if re.fullmatch(r"\d\d?[/. -]\w+[/. -]\d\d", rest):
        return phrase("needs a year of four digits")
    if zone := re.search(r"\b([A-Z]{1,3}[SDE]T|MSK|LOCAL)\b(?<!AUGUST)", rest):
        return phrase(
            "is in the time zone {zone}, which is not an offset such as +02:00", zone=zone[0]
        )
    return phrase("cannot be read")


def _combine(date: tuple[int, int, int], clock: re.Match[str]) -> datetime:
    if date[0] not in _YEARS:
        raise ValueError(
            phrase("the year must be between {first} and {last}", first=_YEARS[0], last=_YEARS[-1])
        )
    hour, second = int(clock["hour"]), int(clock["second"] or 0)
    if half := clock["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(phrase("with AM or PM the hour must be between 1 and 12"))
        hour = hour % 12 + (12 if half.startswith("P") else 0)
    # Second 60 is a leap second, or 59.996 as some location programs round it.
    if second > 60:
        raise ValueError(phrase("there must be fewer than 60 seconds"))
    offset = timedelta(hours=int(clock["zone_hours"] or 0), minutes=int(clock["zone_minutes"] or 0))
    if offset > timedelta(hours=14):
        raise ValueError(phrase("no time zone is more than 14 hours from UTC"))
    zone = timezone(-offset if clock["sign"] == "-" else offset)
    fraction = float((clock["fraction"] or "0").replace(",", "."))
    minute = datetime(*date, hour, int(clock["minute"]), tzinfo=zone)
    return (minute + timedelta(seconds=second + fraction)).astimezone(UTC)
