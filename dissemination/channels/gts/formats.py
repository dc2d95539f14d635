"""The envelope of a bulletin and the file that carries it (WMO-No. 386, Part II)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from dissemination.channels.contract import PermanentError

SOH, ETX, NEW_LINE = "\x01", "\x03", "\r\r\n"
LONGEST_BULLETIN = 15_000  # Octets, from SOH to ETX.
ROOM = LONGEST_BULLETIN - len(f"{SOH}{NEW_LINE}nnn{NEW_LINE}TTAAii CCCC YYGGgg BBB{NEW_LINE}{ETX}")

_BULLETIN = re.compile(
    rf"{SOH}{NEW_LINE}[0-9]{{3}}{NEW_LINE}"
    rf"(?P<heading>[A-Z]{{4}}[0-9]{{2}} [A-Z]{{4}} [0-9]{{6}}( [A-Z]{{3}})?){NEW_LINE}"
    rf"([ -~]{{0,69}}{NEW_LINE})+{ETX}"
)
_FILE_NAME = re.compile(r"[A-Z]{4}[0-9]{8}\.u?a")


def octets(text: str) -> int:
    """How much of a bulletin's ROOM these lines take, each of which ends with a line feed."""
    return len(text) + text.count("\n") * (len(NEW_LINE) - 1)


def envelope(serial: int, heading: str, text: str) -> str:
    lines = [SOH, f"{serial % 1000:03}", heading, *text.removesuffix("\n").split("\n"), ETX]
    return NEW_LINE.join(lines)


def heading_of(bulletin: str) -> str:
    return bulletin.split(NEW_LINE, 3)[2]


def file_name(centre: str, serial: int, *, urgent: bool) -> str:
    return f"{centre}{(serial - 1) % 99_999_999 + 1:08}.{'ua' if urgent else 'a'}"


@dataclass(frozen=True)
class BulletinFile:
    """What is frozen at issue, so that every attempt sends the same bytes under the same name."""

    name: str
    bulletins: tuple[str, ...]

    @classmethod
    def from_parts(cls, parts: Sequence[str]) -> Self:
        name, *bulletins = parts
        if not (_FILE_NAME.fullmatch(name) and bulletins and all(map(_is_whole, bulletins))):
            raise PermanentError(
                "Held back: this is no valid GTS bulletin. Its heading needs a location "
                "indicator of four letters, and its text plain lines of at most 69 characters."
            )
        return cls(name, tuple(bulletins))

    @property
    def parts(self) -> list[str]:
        return [self.name, *self.bulletins]

    @property
    def data(self) -> bytes:
        return "".join(f"{len(each):08}00{each}" for each in self.bulletins).encode("ascii")


def _is_whole(bulletin: str) -> bool:
    return len(bulletin) <= LONGEST_BULLETIN and bool(_BULLETIN.fullmatch(bulletin))
