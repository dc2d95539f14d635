"""What is missing from a message, or cannot be right, whatever its format."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from bulletins.incoming.message import Message
from bulletins.quakes import EarthquakeError
from bulletins.quakes.checks import checked, doubts
from common.modes import Mode

_LONGEST_CROSSING = timedelta(hours=48)
_MOST_WARNINGS = 30


def reviewed(message: Message) -> Message:
    """Return it with all of its warnings, and without any impossible earthquake parameter."""
    warnings = list(message.warnings)
    if quake := message.earthquake:
        try:
            warnings += doubts(checked(quake, now=None))
        except EarthquakeError as error:
            warnings += error.problems.values()
            blanks: dict[str, Any] = dict.fromkeys(error.problems)
            message = replace(message, earthquake=replace(quake, **blanks))
    elif message.mode != Mode.TEST:
        warnings.append("It gives no earthquake.")
    if message.level is None:
        warnings.append("No level can be read from it. Read the text.")
    if not message.provider:
        warnings.append("It does not name its provider.")
    if missing := sorted(set(range(1, message.parts + 1)) - set(message.parts_read)):
        warnings.append(
            f"It was sent in {message.parts} parts, and this copy lacks the table rows of "
            f"part {', '.join(map(str, missing))}."
        )
    warnings = list(dict.fromkeys([*warnings, *_about_times(message)]))
    if (more := len(warnings) - _MOST_WARNINGS) > 0:
        warnings[_MOST_WARNINGS:] = [f"There are {more} more warnings."]
    return replace(message, warnings=tuple(warnings))


def _about_times(message: Message) -> list[str]:
    origin = message.earthquake.time if message.earthquake else None
    if origin is None:
        return []
    origin, found = origin.replace(second=0, microsecond=0), []
    if message.issued_at and message.issued_at < origin:
        found.append("Its time of issue is before the earthquake.")
    arrivals = [point.arrival for point in message.points if point.arrival]
    if any(not origin <= arrival <= origin + _LONGEST_CROSSING for arrival in arrivals):
        found.append("Some arrival times are before the earthquake, or over two days after it.")
    return found
