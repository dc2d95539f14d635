"""The three cancellation messages, which quote what was issued in error (§29)."""

import sys
from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum

from bulletins.content import Issuer
from bulletins.regions.iotwms.text import MARKS, Size, fill, header_context, in_parts
from common.modes import Mode

_QUOTE = "ORIGINAL MESSAGE:"


class Readers(StrEnum):
    CENTRES = "centres"
    PUBLIC = "public"
    NAVAREA = "navarea"


def cancellation(
    readers: Readers, issuer: Issuer, mode: Mode, originals: Sequence[str], *, issued_at: datetime
) -> str:
    [whole] = cancellation_parts(
        readers, issuer, mode, originals, issued_at=issued_at, room=sys.maxsize, size=len
    )
    return whole


def cancellation_parts(
    readers: Readers,
    issuer: Issuer,
    mode: Mode,
    originals: Sequence[str],
    *,
    issued_at: datetime,
    room: int,
    size: Size,
    next_number: int | None = None,
) -> list[str]:
    """Return whole cancellations that share out the quotation, which is left as it was sent."""
    context = header_context(issuer, mode, issued_at) | {
        "readers": str(readers),
        "several": len(originals) > 1,
        "next_number": next_number,
    }

    def render(lines: Sequence[str], part: str) -> str:
        head = fill("cancellation.txt", context | {"part": part}, upper=True)
        return "\n".join([head, _QUOTE, "", *lines]).rstrip() + "\n"

    quotation = f"\n\n{_QUOTE}\n\n".join(original.strip() for original in originals)
    return in_parts(render, quotation.splitlines(), room, size)


def cancellation_subject(mode: Mode) -> str:
    return f"TSUNAMI {MARKS[mode]}BULLETIN CANCELLATION MESSAGE"
