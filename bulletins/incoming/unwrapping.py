"""From the bytes that arrived to the text of each message in them."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from bulletins.incoming.formats import cap, iotwms
from bulletins.incoming.modes import BANNER
from bulletins.incoming.text.header import HEADING, openings
from common.decoding import decode
from common.errors import InputError

# ``decode`` takes SOH, STX and ETX for binary data, so they pass through it as other controls.
_START, _END = "\x1c", "\x1d"
_DISGUISE = bytes.maketrans(b"\x01\x02\x03", b"\x1c\n\x1d")
_NOTHING = re.compile(r"[\d\s]*")  # Between two envelopes: the next one's length.
_TERMINAL_CODES = re.compile(r"\x1b\[[\d;]*[A-Za-z]|[\x0e-\x1b]")
_QUOTE_MARKS = re.compile(r"(?m)^(?:> ?)+")
# What belongs to a message though it stands above the title.
_LEAD = re.compile(
    rf"(?:^ZCZC.*\s+)?(?:^\d{{3,5}}\s+)?(?:{HEADING}\s+(?:[A-Z]{{6}}\s+)?)?"
    rf"(?:^{BANNER}\s+){{0,2}}(?:TEST\.\.\.)?\Z",
    re.MULTILINE,
)
_LONGEST_LEAD = 250


@dataclass(frozen=True)
class Piece:
    text: str
    preamble: str = ""  # What stood above the file's first message, and so speaks for all.
    is_cut_short: bool = False


def as_text(data: bytes) -> str:
    text = _TERMINAL_CODES.sub("", _decoded(data))
    return re.sub(r"\r{0,2}\n|[\r\x0b\x0c\x85\u2028]", "\n", text)


def _decoded(data: bytes) -> str:
    for attempt in (data, data.translate(_DISGUISE)):
        with suppress(InputError):
            return decode(attempt)
    # Circuits pad with NUL. This comes last, because in UTF-16 a NUL is half of a letter.
    return decode(data.translate(_DISGUISE, delete=b"\0"))


def pieces(text: str) -> list[Piece]:
    found = []
    for index, enveloped in enumerate(text.split(_START)):
        inside, *beyond = enveloped.split(_END)
        found += _messages(inside, is_cut_short=index > 0 and not beyond)
        found += [piece for rest in beyond for piece in _messages(rest)]
    return found


def _messages(text: str, *, is_cut_short: bool = False) -> list[Piece]:
    if _NOTHING.fullmatch(text):
        return []
    if cap.START.search(text):
        return [Piece(text, is_cut_short=is_cut_short)]
    text = _QUOTE_MARKS.sub("", text)
    titles = iotwms.starts(text, [title.start() for title in openings(text)])
    starts = [_lead(text, title) for title in titles]
    preamble = text[: starts[0]] if starts else ""
    cuts = [0, *starts[1:], len(text)]
    return [
        Piece(text[start:end].strip("\n"), preamble, is_cut_short and end == len(text))
        for start, end in pairwise(cuts)
    ]


def _lead(text: str, title: int) -> int:
    lead = _LEAD.search(text, max(title - _LONGEST_LEAD, 0), title)
    return lead.start() if lead else title
