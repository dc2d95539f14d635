"""Finds a table by its header.

The caller names the columns that it wants. The header is the first row that has them, alone or
with the row above it, which skips any title.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice

from anyascii import anyascii

from common.errors import InputError
from common.numbers import quoted
from common.phrases import Words, joined, phrase
from common.tables.delimited import split_lines
from common.tables.rows import Column, Record, Row, Table
from common.tables.sources import ROWS_ABOVE_HEADER, Source, open_source, table_under


class MissingColumnsError(InputError):
    """No row has all the required headers. ``found`` has the keys in the nearest one."""

    def __init__(self, message: Words, found: set[str]) -> None:
        super().__init__(message)
        self.found = found


def read_table(data: bytes, columns: Sequence[Column]) -> Table:
    """Read XLSX, XLS, ODS or delimited text. Rows are numbered as their program shows them."""
    return find_table(open_source(data), columns)


def parse_table(text: str, columns: Sequence[Column]) -> Table:
    return find_table(Source(lines=split_lines(text)), columns)


def find_table(source: Source, columns: Sequence[Column]) -> Table:
    required = {column.key for column in columns if column.required}
    tried = [Row(0, (), {})]

    def find(records: Iterator[Record]) -> Table | None:
        above = Record(0, ())
        for record in islice(records, ROWS_ABOVE_HEADER):
            header = _header(above, record, columns)
            if header.positions and required <= header.positions.keys():
                _refuse_repeated_columns(header)
                return table_under(header, records, above, record)
            tried.append(header)
            above = record
        return None

    if table := source.search(find):
        return table
    nearest = max(tried, key=lambda header: len(header.positions))
    if nearest.positions:
        missing = [c.key for c in columns if c.required and c.key not in nearest.positions]
        message = phrase(
            "The header on line {line} has no column for {missing}: it reads {cells}.",
            line=nearest.line,
            missing=joined(phrase(" or "), missing),
            cells=quoted(", ".join(nearest.cells)),
        )
    else:
        wanted = [column.key for column in columns if column.required or not required]
        message = phrase(
            "The table needs a header row that names its columns: {names}.", names=", ".join(wanted)
        )
    raise MissingColumnsError(message, set(nearest.positions))


def _header(above: Record, record: Record, columns: Sequence[Column]) -> Row:
    """Read a record as a header. In one of two rows, an empty cell takes the heading above it."""
    own = _positions(record.cells, columns)
    # A row with one cell is a title.
    if not own or sum(map(bool, above.cells)) < 2:
        return Row(record.line, record.cells, own)
    upper = _positions(above.cells, columns)
    taken = {n: key for key, n in upper.items() if key not in own and not record.at(n)}
    width = max(len(record.cells), max(taken, default=0) + 1)
    cells = tuple((above if n in taken else record).at(n) for n in range(width))
    return Row(record.line, cells, own | {key: n for n, key in taken.items()})


def _positions(cells: Sequence[str], columns: Sequence[Column]) -> dict[str, int]:
    headers = [_without_unit(cell) for cell in cells]
    positions = {}
    for column in columns:
        names = (_plain(name) for name in (column.key, *column.aliases))
        if name := next((name for name in names if name in headers), None):
            positions[column.key] = headers.index(name)
    return positions


@lru_cache(maxsize=1000)
def _plain(header: str) -> str:
    return re.sub(r"[^a-z0-9]", "", anyascii(header).lower())


def _without_unit(header: str) -> str:
    return _plain(re.split(r"[(\[°]", header[:100], maxsplit=1)[0])


def _refuse_repeated_columns(header: Row) -> None:
    names = [_plain(cell[:100]) for cell in header.cells]
    for position in header.positions.values():
        if names.count(names[position]) > 1:
            raise InputError(
                phrase(
                    "The header on line {line} has the column {position} twice. "
                    "Remove or rename one.",
                    line=header.line,
                    position=quoted(header.at(position)),
                )
            )
