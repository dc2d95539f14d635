"""An AFTN message's characters, length and frame (ICAO Annex 10, Volume II, chapter 4)."""

import re
from datetime import UTC, datetime

from common.plain_text import wrap
from dissemination.channels.contract import PermanentError

SOH, STX, ETX, VT, NEW_LINE = "\x01", "\x02", "\x03", "\x0b", "\r\n"
WIDTH = 69
LONGEST_TEXT = 1800
INDICATOR = re.compile(r"[A-Z]{8}")

_CHARACTERS = r"A-Z0-9 \-?:().,'=/+"
_TEXT = re.compile(rf"([{_CHARACTERS}]{{0,{WIDTH}}}\n)+")
_FOREIGN = re.compile(rf"[^{_CHARACTERS}]")
_SPELLINGS = str.maketrans(
    {"@": "(AT)", "_": "(UNDERSCORE)", "&": "+", ";": ",", "!": "."}
    | dict.fromkeys('"`', "'")
    | dict.fromkeys("[{<", "(")
    | dict.fromkeys("]}>", ")")
)
# What starts or ends a message on a teleprinter circuit, and what ends a part.
_SIGNAL = re.compile(r"N{4,}|(?:ZC){2,}Z?|,{4,}|(?:\+:){2,}\+?|/{2,}")


def texts(message: str, *, caption: str) -> list[str]:
    """Spell a plain message in the network's characters, and cut it into texts that fit.

    Parts may arrive alone or out of order, so each after the first begins with the caption.
    """
    lines = _spell(message)
    if _length(lines) <= LONGEST_TEXT:
        return [_join(lines)]
    opening = [*_spell(caption), "(CONTINUED)"]
    room = LONGEST_TEXT - _length(["//END PART 999/999//"])
    parts: list[list[str]] = [[]]
    used = 0
    for block in _blocks(lines):
        if used + _length(block) > room:
            parts.append(list(opening))
            used = _length(opening)
        parts[-1] += block
        used += _length(block)
    endings = [f"{number:02}" for number in range(1, len(parts) + 1)]
    endings[-1] += f"/{endings[-1]}"
    return [
        _join([*part, f"//END PART {ending}//"])
        for part, ending in zip(parts, endings, strict=True)
    ]


def telegram(
    text: str, *, priority: str, addressee: str, originator: str, filed_at: datetime
) -> bytes:
    """Frame a text in IA-5. The heading line is left for the gateway, which numbers its circuit."""
    if not INDICATOR.fullmatch(addressee):
        raise PermanentError("The address is not an AFTN address, which has 8 letters.")
    body = text.replace("\n", NEW_LINE)
    if len(body) > LONGEST_TEXT or not _TEXT.fullmatch(text):
        raise PermanentError("Held back: the AFTN cannot carry this text's characters or length.")
    origin = f"{filed_at.astimezone(UTC):%d%H%M} {originator}"
    lines = [SOH, f"{priority} {addressee}", origin, f"{STX}{body}{VT}{ETX}"]
    return NEW_LINE.join(lines).encode("ascii")


def _spell(message: str) -> list[str]:
    lines = []
    for line in message.upper().translate(_SPELLINGS).splitlines():
        line = _SIGNAL.sub(lambda signal: " ".join(signal[0]), _FOREIGN.sub("?", line))
        lines += wrap(line, WIDTH, indent="  ")
    return lines


def _blocks(lines: list[str]) -> list[list[str]]:
    """Keep an indented line with the one that it continues, such as figures with their place."""
    blocks: list[list[str]] = []
    for line in lines:
        if blocks and line.startswith(" ") and _length(blocks[-1]) < LONGEST_TEXT // 2:
            blocks[-1].append(line)
        else:
            blocks.append([line])
    return blocks


def _length(lines: list[str]) -> int:
    return sum(len(line) + len(NEW_LINE) for line in lines)


def _join(lines: list[str]) -> str:
    return "\n".join(lines) + "\n"
