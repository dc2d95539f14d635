"""Numbers, times and typed names as a message prints them."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import ROUND_HALF_UP, Decimal

from bulletins.earthquake import Earthquake
from common.plain_text import ascii_line, plain

WIDTH = 69  # The longest line that the GTS carries.

# Not strftime's, which follow the server's locale.
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")

# What starts or ends a message on telegraph circuits.
_CONTROL_SEQUENCE = re.compile(r"N{4,}|(?:ZC){2,}Z?|,{4,}|(?:\+:){2,}\+?", re.IGNORECASE)


def typed(text: str, *, keep_case: bool = False) -> str:
    """Return a name that someone typed, unable to act as a type line or a control sequence."""
    text = re.sub(r"\.{2,}", ".", ascii_line(text) if keep_case else plain(text))
    return _CONTROL_SEQUENCE.sub(lambda match: " ".join(match[0]), text)


def decimals(value: float, places: int) -> str:
    """Round half up, as people do; ``round`` makes 6.2 of 6.25 and 6.3 of 6.35."""
    return str(Decimal(str(value)).quantize(Decimal(10) ** -places, ROUND_HALF_UP) + 0)


def rounded_magnitude(magnitude: float) -> float:
    return float(decimals(magnitude, 1))


def clock(time: datetime) -> str:
    return f"{time.astimezone(UTC):%H%M}Z"


def day_and_clock(time: datetime) -> str:
    time = time.astimezone(UTC)
    return f"{clock(time)} {time.day:02} {_MONTHS[time.month - 1]}"


def full_time(time: datetime) -> str:
    return f"{day_and_clock(time)} {time.astimezone(UTC).year}"


def coordinate(degrees: float, positive: str, negative: str) -> str:
    return decimals(abs(degrees), 2) + (negative if degrees < 0 else positive)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """An earthquake as printed. Two solutions that print alike are no revision."""

    origin_time: str
    coordinates: str
    depth: str
    magnitude: str


def parameters(earthquake: Earthquake) -> Parameters:
    latitude = coordinate(earthquake.latitude, " NORTH", " SOUTH")
    longitude = coordinate(earthquake.longitude, " EAST", " WEST")
    return Parameters(
        origin_time=full_time(earthquake.time),
        coordinates=f"{latitude} {longitude}",
        depth=decimals(earthquake.depth_km, 1).removesuffix(".0"),
        magnitude=decimals(earthquake.magnitude, 1),
    )
