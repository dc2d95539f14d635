"""What somebody probably meant: undo each common slip, and keep what lands on the right coast.

Names play no part, so a correction is a suggestion for a person to judge.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from common.errors import InputError
from common.phrases import Words, phrase
from contacts.forecast_points import doubts, shore
from contacts.forecast_points.positions import Position, at
from contacts.point_files import Entry

MOST_SLIPS = 3
# Some of the many changes of one digit land near a shore by chance, so they must land on it.
ON_SHORE_KM = 3
NEAREST_SHORE_KM = 50
# Where the country's coast is not known, a correction must be this near to a neighbour.
NEIGHBOURHOOD_KM = 1000
# Two suggestions closer than this are the same advice.
DISTINCT_KM = 5

# The degrees, and the first digit after them. A later digit moves a point too little to notice.
_LEADING_DIGITS = re.compile(r"(\d+)(?:\D+(\d))?")
_LAST_PART = re.compile(r"""(?<=\d)\s*[°º'′’:\s]\s*([6-9]\d)(?!\d|[.,]\d)\s*["″”'′’]*""")


@dataclass(frozen=True)
class Correction:
    position: Position
    reason: Words

    def __str__(self) -> str:
        return f"{self.position} ({self.reason})"


@dataclass(frozen=True)
class Surroundings:
    """The country, where known, and the sound points that stand next to this one in its list."""

    known: shore.Coasts
    country: str
    neighbours: Sequence[Position]

    def fits(self, position: Position) -> bool:
        if not shore.nearest_shore(position, doubts.OFFSHORE_KM):
            return False
        if doubts.doubt(position, self.country, self.known):
            return False
        if self.known.knows(self.country) or not self.neighbours:
            return True
        return min(map(position.km_to, self.neighbours)) <= NEIGHBOURHOOD_KM

    def detour_km(self, position: Position) -> float:
        """Lists tend to follow the coast, so the right position lies near its neighbours."""
        return sum(map(position.km_to, self.neighbours))


def suggest(entry: Entry, typed: Position | None, around: Surroundings) -> list[Correction]:
    """Return the likeliest first. ``typed`` is None where the position could not be read."""
    found = [each for each in _whole_slips(entry, typed) if around.fits(each.position)]
    if not found and (around.neighbours or around.known.knows(around.country)):
        found = [
            each
            for each in _digit_slips(entry)
            if shore.nearest_shore(each.position, ON_SHORE_KM) and around.fits(each.position)
        ]
    found.sort(key=lambda each: around.detour_km(each.position))
    found = _distinct(found)[:MOST_SLIPS]
    nearest = shore.nearest_shore(typed, NEAREST_SHORE_KM) if typed else None
    if nearest and around.fits(nearest[0]):
        found.append(Correction(nearest[0], phrase("the nearest shore")))
    return _distinct(found)


def _whole_slips(entry: Entry, typed: Position | None) -> Iterator[Correction]:
    """Slips that leave every digit right. Few are possible, so one that fits is convincing."""
    if typed:
        latitude, longitude = typed
        east_west = phrase("west, not east") if longitude > 0 else phrase("east, not west")
        north_south = phrase("south, not north") if latitude > 0 else phrase("north, not south")
        yield Correction(at(latitude, -longitude), east_west)
        yield Correction(at(-latitude, longitude), north_south)
    swapped = replace(entry, latitude=entry.longitude, longitude=entry.latitude)
    yield from _read(swapped, phrase("latitude and longitude swapped"))
    decimal = replace(
        entry, latitude=_as_decimals(entry.latitude), longitude=_as_decimals(entry.longitude)
    )
    if decimal != entry:
        yield from _read(decimal, phrase("the part over 59 read as decimals"))


def _as_decimals(text: str) -> str:
    """Turn 1°32'95" into 1°32.95: a receiver's decimal minutes are often copied as seconds."""
    return _LAST_PART.sub(r".\1 ", text).strip()


def _digit_slips(entry: Entry) -> Iterator[Correction]:
    for text in _one_digit_off(entry.latitude):
        yield from _read(
            replace(entry, latitude=text), phrase("if the latitude is {text}", text=text)
        )
    for text in _one_digit_off(entry.longitude):
        yield from _read(
            replace(entry, longitude=text), phrase("if the longitude is {text}", text=text)
        )


def _one_digit_off(text: str) -> Iterator[str]:
    """Yield the text with one leading digit changed, or exchanged with the next."""
    leading = _LEADING_DIGITS.search(text)
    if not leading or len(leading[1]) > 3:
        return
    for place in (n for n in range(*leading.span()) if text[n].isdigit()):
        before, digit, after = text[:place], text[place], text[place + 1 :]
        yield from (before + other + after for other in "0123456789" if other != digit)
        if after[:1].isdigit() and after[0] != digit:
            yield before + after[0] + digit + after[1:]


def _read(entry: Entry, reason: Words) -> Iterator[Correction]:
    with suppress(InputError):
        yield Correction(at(*entry.position()), reason)


def _distinct(corrections: list[Correction]) -> list[Correction]:
    kept: list[Correction] = []
    for each in corrections:
        if all(each.position.km_to(other.position) > DISTINCT_KM for other in kept):
            kept.append(each)
    return kept
