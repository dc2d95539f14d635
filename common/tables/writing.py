"""The one writer of tables. Text stays text: no cell is ever a formula."""

import csv
import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from enum import StrEnum

from common.tables.formulas import guarded

Value = str | int | float | date | None
Cell = str | int | float

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_SHEET_NAME = 31


class Format(StrEnum):
    """Each value is the ending of the file's name."""

    XLSX = "xlsx"
    ODS = "ods"
    CSV = "csv"

    @property
    def media_type(self) -> str:
        return {
            Format.XLSX: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Format.ODS: "application/vnd.oasis.opendocument.spreadsheet",
            Format.CSV: "text/csv; charset=utf-8",
        }[self]


@dataclass(frozen=True)
class Sheet:
    """The first ``header_rows`` are bold. Dates and times are written in ISO 8601, in UTC."""

    name: str
    rows: Sequence[Sequence[Value]]
    header_rows: int = 1

    def cells(self) -> list[list[Cell]]:
        return [[_cell(value) for value in row] for row in self.rows]


def write_tables(sheets: Sequence[Sheet], file_format: Format) -> bytes:
    """CSV has no sheets, so there several stand one below another, each under its name."""
    from common.tables import ods, xlsx

    if file_format is Format.CSV:
        return _csv(sheets)
    write = xlsx.write if file_format is Format.XLSX else ods.write
    return write(_with_legal_names(sheets))


def column_widths(rows: Sequence[Sequence[Cell]]) -> list[int]:
    """In characters: enough for the longest line, within reason."""
    widths = [8] * max(map(len, rows), default=0)
    for row in rows:
        for n, cell in enumerate(row):
            widths[n] = max(widths[n], *map(len, str(cell).split("\n")))
    return [min(width, 45) + 2 for width in widths]


def _cell(value: Value) -> Cell:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case datetime():
            return f"{value.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
        case date():
            return value.isoformat()
        case str():
            return _NOT_IN_XML.sub(" ", value.replace("\r\n", "\n").replace("\r", "\n"))
    return value if math.isfinite(value) else ""


def _csv(sheets: Sequence[Sheet]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    for sheet in sheets:
        rows = sheet.cells()
        if len(sheets) > 1:
            rows = [[sheet.name], *rows, []]
        writer.writerows([guarded(c) if isinstance(c, str) else c for c in row] for row in rows)
    # Without the mark, Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig")


def _with_legal_names(sheets: Sequence[Sheet]) -> list[Sheet]:
    named: dict[str, Sheet] = {}
    for sheet in sheets:
        stem = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", sheet.name).split()) or "Sheet"
        name, copy = stem[:_LONGEST_SHEET_NAME], 1
        while name.casefold() in named:
            copy += 1
            name = f"{stem[: _LONGEST_SHEET_NAME - 5]} {copy}"
        named[name.casefold()] = replace(sheet, name=name)
    return list(named.values())
