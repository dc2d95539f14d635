"""Latitudes and longitudes as people write them, to decimal degrees north and east."""

import re
from dataclasses import dataclass

from common.errors import InputError
from common.numbers import parse_number, quoted, tidied
from common.phrases import Words, joined, phrase


@dataclass(frozen=True)
class _Axis:
    name: str
    limit: int
    signs: dict[str, int]
    examples: Words


_LATITUDE = _Axis("latitude", 90, {"N": 1, "S": -1}, phrase("35.2, 35,20 N or 35°12'N"))
_LONGITUDE = _Axis("longitude", 180, {"E": 1, "W": -1}, phrase("-9.5, 23,20 E or 9°30'W"))

_HEMISPHERES = {
    word: words[0]
    for words in (
        ("N", "NORTH", "NORD", "NORTE"),
        ("S", "SOUTH", "SUD", "SUR", "SUL"),
        ("E", "EAST", "EST", "ESTE", "OST"),
        ("W", "WEST", "O", "OUEST", "OESTE", "OVEST"),
    )
    for word in words
}
_MARKS = str.maketrans(
    dict.fromkeys("º˚", "°") | dict.fromkeys("′’‘´`", "'") | dict.fromkeys("″”“", '"')
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_DECIMAL = re.compile(r"[+-]?[\d.,]+([eE][+-]?\d+)?")
_ANGLE = re.compile(
    rf"""
    (?P<before>[A-Z]+)?\ ?(?P<sign>[+-])?\ ?
    (?P<degrees>{_NUMBER})
    (?:
        (?:\ ?[°:D]\ ?|\ )(?P<minutes>{_NUMBER})
        (?:(?:\ ?[':]\ ?|\ )(?P<seconds>{_NUMBER})\ ?(?:"|'')?|\ ?'?)
      | \ ?°?
    )
    \ ?(?:(?P<after>[A-Z]+)\.?)?
    """,
    re.VERBOSE,
)


def parse_latitude(text: str, *, hemisphere: str = "") -> float:
    """``hemisphere`` is what a column's header says of values that have no letter."""
    return _parse(text, _LATITUDE, hemisphere)


def parse_longitude(text: str, *, hemisphere: str = "") -> float:
    """``hemisphere`` is what a column's header says of values that have no letter."""
    return _parse(text, _LONGITUDE, hemisphere)


def hemisphere_in(header: str) -> str:
    """Return the one hemisphere that a header such as ``Lon (°W)`` names, if any."""
    words = re.findall(r"[A-Z]+", header.upper())
    named = {_HEMISPHERES[word] for word in words if word in _HEMISPHERES}
    return named.pop() if len(named) == 1 else ""


def _parse(text: str, axis: _Axis, hemisphere: str) -> float:
    written = tidied(text).translate(_MARKS)
    if not written:
        raise InputError(phrase("The {axis} is missing.", axis=axis.name))
    subject = phrase("The {axis} {text}", axis=axis.name, text=quoted(text))
    if _DECIMAL.fullmatch(written):
        sign, letter = written[0] if written[0] in "+-" else "", ""
        size = abs(parse_number(written, axis.name))
    else:
        sign, letter, size = _split(written, subject, axis)

    if letter and letter not in axis.signs:
        raise InputError(
            phrase(
                "{subject} must be {signs}. Are latitude and longitude swapped?",
                subject=subject,
                signs=joined(phrase(" or "), axis.signs),
            )
        )
    # Under "Lon (E)" a minus is the usual way to say west, so only S and W add anything.
    if not letter and axis.signs.get(hemisphere) == -1:
        letter = hemisphere
    direction = axis.signs.get(letter, -1 if sign == "-" else 1)
    if sign and (sign == "-") != (direction == -1):
        raise InputError(
            phrase(
                "{subject} has a sign that contradicts {letter}. Give one of the two.",
                subject=subject,
                letter=letter,
            )
        )
    if size > axis.limit:
        raise InputError(
            phrase(
                "{subject} is impossible: it must be between -{limit} and {limit} degrees.",
                subject=subject,
                limit=axis.limit,
            )
        )
    return direction * size if size else 0.0


def _split(written: str, subject: Words, axis: _Axis) -> tuple[str, str, float]:
    """Return the sign, the hemisphere and the size in degrees."""
    if re.search(r"\do$", written):
        raise InputError(
            phrase(
                "{subject} ends in an o, which may mean degrees or west. Use ° or W.",
                subject=subject,
            )
        )
    angle = _ANGLE.fullmatch(re.sub(r"(?<=\d)(o| ?deg)(?=[ \d]|$)", "°", written).upper())
    words = [word for word in angle.group("before", "after") if word] if angle else []
    if not angle or len(words) > 1 or any(word not in _HEMISPHERES for word in words):
        raise InputError(
            phrase(
                "{subject} cannot be read. Write it like {examples}.",
                subject=subject,
                examples=axis.examples,
            )
        )

    parts = [part for part in angle.group("degrees", "minutes", "seconds") if part]
    if not all(part.isdigit() for part in parts[:-1]):
        raise InputError(phrase("{subject} has decimals before its last part.", subject=subject))
    numbers = [parse_number(part, axis.name) for part in parts]
    for unit, number in zip((phrase("minutes"), phrase("seconds")), numbers[1:], strict=False):
        if number >= 60:
            raise InputError(
                phrase(
                    "{subject} has {number} {unit}, and there must be fewer than 60.",
                    subject=subject,
                    number=f"{number:g}",
                    unit=unit,
                )
            )
    size = sum(number / 60**place for place, number in enumerate(numbers))
    return angle["sign"] or "", _HEMISPHERES[words[0]] if words else "", size
