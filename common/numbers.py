"""Numbers as people type them."""

import math
import re

from common.errors import InputError
from common.phrases import Words, phrase

_TO_ASCII = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | {"٫": "."}  # the Arabic decimal mark
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)

_PLAIN = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9]\d{0,2}(?P<mark>[ ,.'’])\d{3}((?P=mark)\d{3})*)"
    r"(?P<fraction>(?!(?P=mark))[.,]\d+)?"
)


def parse_number(text: str, what: Words) -> float:
    """Read a finite number. ``what`` names it in messages: "depth".

    A single comma or point is always the decimal mark, so ``35,378`` is a little over 35.
    """
    written = tidied(text)
    if not written:
        raise InputError(phrase("The {what} is missing.", what=what))
    if _PLAIN.fullmatch(written):
        digits = written
    elif grouped := _GROUPED.fullmatch(written):
        digits = grouped["whole"].replace(grouped["mark"], "") + (grouped["fraction"] or "")
    else:
        raise InputError(phrase("The {what} {text} is not a number.", what=what, text=quoted(text)))
    number = float(digits.replace(",", "."))
    if not math.isfinite(number):
        raise InputError(phrase("The {what} {text} is too large.", what=what, text=quoted(text)))
    return number


def tidied(text: str) -> str:
    """Undo what word processors and keyboard layouts do to signs, digits and spaces."""
    return " ".join(text.translate(_TO_ASCII).split())


def quoted(text: str) -> str:
    """Show a user's value in a message, on one line and at a readable length."""
    shown = "".join(c if c.isprintable() else "?" for c in " ".join(text.split()))
    return f"'{shown[:57]}...'" if len(shown) > 60 else f"'{shown}'"
