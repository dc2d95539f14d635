"""A message too long for its network, as several whole messages that share its tables' rows."""

from collections.abc import Callable
from datetime import datetime
from typing import cast

from bulletins.content import Content
from bulletins.regions.neam.text import fill, fit, wording_context
from common.errors import RuleError
from common.phrases import phrase

_TABLES = ("gauge_rows", "arrivals")  # What was observed goes in the first part.

Share = dict[str, list[str]]  # For each table, the lines that one part carries.


def split(
    content: Content, *, number: int, issued_at: datetime, room: int, size: Callable[[str], int]
) -> list[str]:
    """Return messages whose ``size`` is at most ``room``. The sizes of lines must add up."""
    context = wording_context(content, number, issued_at)
    tables = {table: cast(list[str], context[table]) for table in _TABLES}

    def render(share: Share, part: int, parts: int) -> str:
        # A part with no share of the arrival times must not say that there are none.
        has_points = context["has_points"] and not tables["arrivals"]
        return fill({**context, **share, "part": part, "parts": parts, "has_points": has_points})

    frame = render({table: ["-"] if rows else [] for table, rows in tables.items()}, 999, 999)
    shares = _share_out(tables, room - size(frame), size)
    return [render(share, part, len(shares)) for part, share in enumerate(shares, start=1)]


def _share_out(tables: Share, room: int, size: Callable[[str], int]) -> list[Share]:
    rows = [(table, row) for table, lines in tables.items() for row in _rows(lines)]
    sizes = [size("\n".join(row) + "\n") for _, row in rows]
    if max(sizes, default=0) > room:
        raise RuleError(phrase("The message is too long for the network even without its tables."))
    shares: list[Share] = [{table: [] for table in tables}]
    left = room
    for (table, row), needed in zip(rows, sizes, strict=True):
        if needed > left:
            shares.append({table: [] for table in tables})
            left = room
        shares[-1][table] += row
        left -= needed
    return shares


def _rows(lines: list[str]) -> list[list[str]]:
    """A long name stands above its indented figures, and the two must not be parted."""
    rows: list[list[str]] = []
    for line in lines:
        if not (rows and line.startswith(" ")):
            rows.append([])
        rows[-1] += fit(line)
    return rows
