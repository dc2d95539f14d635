"""The one reader of delimited text.

The caller names the columns that it wants. The header is the first row that has them, which
settles the separator and skips any title above, with no guess from the look of the data.
"""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from anyascii import anyascii

from common.decoding import decode
from common.errors import InputError
from common.files import check_size
from common.numbers import quoted

_SEPARATORS = ("\t", ";", ",", "|")
_ROWS_ABOVE_HEADER = 50
# A quoted cell may hold line breaks. Without a bound, stray quotes take quadratic time.
_LINES_IN_A_ROW = 100
_EXCEL_SEPARATOR = re.compile(r'"?sep=([^\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_INVISIBLE = str.maketrans("", "", "\u200b\u200e\u200f\u2060")


@dataclass(frozen=True)
class Column:
    """A column to look for, headed by its key or else by the first alias that is there.

    Case, accents, spacing, punctuation and a unit in brackets do not count.
    """

    key: str
    aliases: tuple[str, ...] = ()
    required: bool = False


@dataclass(frozen=True)
class Row:
    """``row[key]`` is a trimmed cell, and is empty where the table lacks that column."""

    line: int
    cells: tuple[str, ...]
    positions: dict[str, int]
    problem: str = ""
    """Why the cells cannot be trusted to stand under their headers, if so."""

    def __getitem__(self, key: str) -> str:
        return self.at(self.positions[key]) if key in self.positions else ""

    def at(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    header: Row
    rows: list[Row]


class MissingColumnsError(InputError):
    """No row has all the required headers. ``found`` has the keys in the nearest one."""

    def __init__(self, message: str, found: set[str]) -> None:
        super().__init__(message)
        self.found = found


@dataclass(frozen=True)
class _Record:
    line: int
    cells: tuple[str, ...]
    open_quote: bool


def read_table(data: bytes, columns: Sequence[Column]) -> Table:
    check_size(data)
    return parse_table(decode(data), columns)


def parse_table(text: str, columns: Sequence[Column]) -> Table:
    """Read a table that is already text. Lines are numbered as an editor shows them."""
    if not text.strip():
        raise InputError("The file is empty.")
    lines = io.StringIO(text.translate(_INVISIBLE), newline=None).readlines()
    header, records = _find_header(lines, columns)
    _refuse_repeated_columns(header)
    return Table(
        header,
        [
            Row(record.line, record.cells, header.positions, _problem(record, header))
            for record in records
            if record.cells != header.cells and not _is_comment(record)
        ],
    )


def _find_header(lines: list[str], columns: Sequence[Column]) -> tuple[Row, Iterator[_Record]]:
    """Return the header and the records below it."""
    required = {column.key for column in columns if column.required}
    nearest = Row(0, (), {})
    for records in _readings(lines):
        for record in islice(records, _ROWS_ABOVE_HEADER):
            header = Row(record.line, record.cells, _positions(record.cells, columns))
            if header.positions and required <= header.positions.keys():
                return header, records
            if len(header.positions) > len(nearest.positions):
                nearest = header

    if nearest.positions:
        missing = [c.key for c in columns if c.required and c.key not in nearest.positions]
        message = (
            f"The header on line {nearest.line} has no column for {' or '.join(missing)}: "
            f"it reads {quoted(', '.join(nearest.cells))}."
        )
    else:
        wanted = [column.key for column in columns if column.required or not required]
        message = f"The table needs a header row that names its columns: {', '.join(wanted)}."
    raise MissingColumnsError(message, set(nearest.positions))


def _readings(lines: list[str]) -> Iterator[Iterator[_Record]]:
    """Yield the table as each possible separator would split it."""
    if lines and (declared := _EXCEL_SEPARATOR.fullmatch(lines[0])) and declared[1] not in '" ':
        yield _records(["", *lines[1:]], declared[1])
    for separator in _SEPARATORS:
        yield _records(lines, separator)
    # Columns lined up with spaces, as when a table is copied from a page.
    yield _records([re.sub(r" {2,}", "\t", line.strip()) for line in lines], "\t")


def _records(lines: list[str], separator: str) -> Iterator[_Record]:
    start = 0
    while start < len(lines):
        rest = lines[start : start + _LINES_IN_A_ROW]
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            cells, length, open_quote = next(reader), reader.line_num, False
        except csv.Error:
            # Read this line alone, so that a stray quote cannot swallow the rows below it.
            line = lines[start][: csv.field_size_limit()]
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            length, open_quote = 1, cells[-1].endswith("\n") or line.count('"') % 2 == 1
        if any(trimmed := tuple(cell.strip() for cell in cells)):
            yield _Record(start + 1, trimmed, open_quote)
        start += length


def _positions(cells: Sequence[str], columns: Sequence[Column]) -> dict[str, int]:
    headers = [_without_unit(cell) for cell in cells]
    positions = {}
    for column in columns:
        names = (_plain(name) for name in (column.key, *column.aliases))
        if name := next((name for name in names if name in headers), None):
            positions[column.key] = headers.index(name)
    return positions


def _plain(header: str) -> str:
    return re.sub(r"[^a-z0-9]", "", anyascii(header).lower())


def _without_unit(header: str) -> str:
    return _plain(re.split(r"[(\[°]", header, maxsplit=1)[0][:100])


def _refuse_repeated_columns(header: Row) -> None:
    names = [_plain(cell) for cell in header.cells]
    for position in header.positions.values():
        if names.count(names[position]) > 1:
            raise InputError(
                f"The header on line {header.line} has the column "
                f"{quoted(header.at(position))} twice. Remove or rename one."
            )


def _is_comment(record: _Record) -> bool:
    return record.cells[0].startswith("#") and not any(record.cells[1:])


def _problem(record: _Record, header: Row) -> str:
    if record.open_quote:
        return "A quotation mark is opened and never closed."
    if any(record.cells[len(header.cells) :]):
        return (
            f"The row has {len(record.cells)} cells and the header has {len(header.cells)}. "
            "Put quotes around any value that contains the separator, such as a decimal comma."
        )
    return ""
