"""Numbers and typed names as the messages of every region print them."""

import re
from decimal import ROUND_HALF_UP, Decimal

from common.plain_text import ascii_line, plain

WIDTH = 69  # The longest line that the GTS carries.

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


def coordinate(degrees: float, positive: str, negative: str) -> str:
    return decimals(abs(degrees), 2) + (negative if degrees < 0 else positive)
