"""Numbers, times and lists as the report's sentences give them."""

from collections.abc import Iterable
from datetime import UTC, datetime

from contacts.channels import Channel
from evaluation.figures.durations import duration
from evaluation.figures.tree import Count, Spread

NO_INFORMATION = "–"
LONGEST_LIST = 20


def counted(number: int, one: str, several: str = "") -> str:
    return f"{number} {one if number == 1 else several or one + 's'}"


def share(count: Count, one: str, several: str = "") -> str:
    """``27 of 31 countries (87%)``"""
    return f"{count.value} of {counted(count.of or 0, one, several)} ({percent(count)})"


def percent(count: Count) -> str:
    return f"{(200 * count.value + count.of) // (2 * count.of)}%" if count.of else NO_INFORMATION


def listed(names: Iterable[str]) -> str:
    """Each name once. Beyond ``LONGEST_LIST`` the annexes serve better than a sentence."""
    shown = list(dict.fromkeys(names))
    if len(shown) > LONGEST_LIST + 1:
        shown[LONGEST_LIST:] = [f"{len(shown) - LONGEST_LIST} others"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def channel_name(channel: str) -> str:
    """As it is written inside a sentence."""
    label = str(Channel(channel).label)
    return label if label.isupper() else label.lower()


def day(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%d %B %Y}".lstrip("0")


def clock(moment: datetime | None, test_day: datetime | None = None) -> str:
    """In UTC, with the date where it is not the test's."""
    if moment is None:
        return NO_INFORMATION
    moment = moment.astimezone(UTC)
    is_same_day = test_day is None or moment.date() == test_day.astimezone(UTC).date()
    return f"{moment:%H:%M:%S}" if is_same_day else f"{moment:%d %b %H:%M}".lstrip("0")


def spread_sentence(what: str, spread: Spread) -> str:
    if not spread.seconds:
        return ""
    least, median, mean, most = map(duration, spread.statistics)
    if least == most:
        return f"{what} was {median}{' in every case' * (len(spread.seconds) > 1)}."
    return f"{what} ranged from {least} to {most}, with a median of {median} and a mean of {mean}."


def within(spread: Spread, seconds: int) -> int:
    return sum(each <= seconds for each in spread.seconds)
