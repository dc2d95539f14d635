"""An opened file, in which a table can be looked for. Its content tells its format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from common.decoding import decode
from common.errors import InputError
from common.files import check_size
from common.numbers import quoted
from common.phrases import Words, phrase
from common.tables import delimited
from common.tables.rows import Record, Row, Table
from common.tables.workbooks import Worksheet, is_workbook, read_workbook

ROWS_ABOVE_HEADER = 50

HeaderFinder = Callable[[Iterator[Record]], Table | None]
"""Reads the records as a table, or returns None if they lack the header that it looks for."""


@dataclass(frozen=True)
class Source:
    """Either lines of text or the sheets of a workbook."""

    lines: list[str] = field(default_factory=list)
    sheets: list[Worksheet] = field(default_factory=list)

    def search(self, find: HeaderFinder) -> Table | None:
        """The header settles the separator or the sheet, with no guess from the data."""
        if not self.sheets:
            return next(filter(None, map(find, delimited.readings(self.lines))), None)
        found = [
            (sheet.name, table) for sheet in self.sheets if (table := find(iter(sheet.records)))
        ]
        if not found:
            return None
        (name, table), *others = [entry for entry in found if entry[1].rows] or found[:1]
        for other_name, other in others:
            if other != table:
                raise InputError(
                    phrase(
                        "The sheets {name} and {other_name} both hold such a table. "
                        "Join them, or hide or delete the one that should not be read.",
                        name=quoted(name),
                        other_name=quoted(other_name),
                    )
                )
        return table


def open_source(data: bytes) -> Source:
    check_size(data)
    if is_workbook(data):
        return Source(sheets=read_workbook(data))
    return Source(lines=delimited.split_lines(decode(data)))


def table_under(header: Row, records: Iterator[Record], *repeats: Record) -> Table:
    """Make rows of the records, less comments and header rows that a new page repeats."""
    headings = {header.cells, *(record.cells for record in repeats)}
    return Table(
        header,
        [
            Row(record.line, record.cells, header.positions, _problem(record, header))
            for record in records
            if record.cells not in headings and not _is_comment(record)
        ],
    )


def _is_comment(record: Record) -> bool:
    return record.cells[0].startswith("#") and not any(record.cells[1:])


def _problem(record: Record, header: Row) -> Words:
    if record.open_quote:
        return phrase("A quotation mark is opened and never closed.")
    if any(record.cells[len(header.cells) :]):
        return phrase(
            "The row has {cells} cells and the header has {headings}. "
            "Put quotes around any value that contains the separator, such as a decimal comma.",
            cells=len(record.cells),
            headings=len(header.cells),
        )
    return ""
