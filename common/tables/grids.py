"""The process that ``workbooks`` starts: it prints the spreadsheet at a path as JSON."""

import io
import json
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from common.errors import InputError
from common.numbers import quoted
from common.tables import limits
from common.tables.rows import visible
from common.tables.workbooks import DAMAGED, LOCKED, TOO_LARGE

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The row and column of the first cell, and of the last."""
NumberedRows = list[tuple[int, list[str]]]

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def main() -> None:
    _limit_memory()
    try:
        answer = json.dumps({"sheets": _sheets(sys.argv[1])})
    except InputError as error:
        answer = json.dumps({"refusal": str(error)})
    except MemoryError:
        answer = json.dumps({"refusal": str(TOO_LARGE)})
    except PasswordError:
        answer = json.dumps({"refusal": str(LOCKED)})
    except BaseException as error:  # A panic in Rust is no Exception, and cannot be imported.
        too_large = isinstance(error, CalamineError) and "limit" in str(error).lower()
        answer = json.dumps({"refusal": str(TOO_LARGE if too_large else DAMAGED)})
    sys.stdout.write(answer)


def _limit_memory() -> None:
    with suppress(ImportError, ValueError):  # Windows has no such limits, and macOS refuses one.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (limits.MAX_MEMORY_BYTES, limits.MAX_MEMORY_BYTES))


def _sheets(path: str) -> list[tuple[str, NumberedRows]]:
    workbook = CalamineWorkbook.from_path(path)
    sheets, cells = [], 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        height, width = (index + 1 for index in sheet.end)
        limits.check_extent(f"The sheet {quoted(about.name)}", rows=height, columns=width)
        if (cells := cells + height * width) > limits.MAX_CELLS:
            raise InputError(TOO_LARGE)
        grid = _as_text(sheet.to_python(skip_empty_area=False))
        sheets.append((about.name, grid, sheet.merged_cell_ranges))

    ods_merges = _ods_merges(path) if path.endswith(".ods") else {}
    for name, grid, merges in sheets:
        _fill_down(grid, merges or ods_merges.get(name, []))
    if sum(len(cell) for _, grid, _ in sheets for row in grid for cell in row) > (
        limits.MAX_UNPACKED_BYTES
    ):
        raise InputError(TOO_LARGE)
    return [
        (name, [(line, row) for line, row in enumerate(grid, 1) if any(row)])
        for name, grid, _ in sheets
    ]


def _as_text(grid: Sequence[Sequence[object]]) -> list[list[str]]:
    # Calamine gives midnight as a bare date. Among times of day it is one of them.
    timed = {n for row in grid for n, value in enumerate(row) if isinstance(value, datetime)}
    return [[_text(value, n in timed) for n, value in enumerate(row)] for row in grid]


def _text(value: object, timed: bool) -> str:
    match value:
        case str():
            return visible(value).replace("\r\n", "\n").strip()
        case float():
            # The 15 digits that a spreadsheet shows, with no exponent and no ".0".
            return format(Decimal(f"{value:.15g}"), "f")
        case datetime():
            return value.isoformat(" ")
        case date() if timed:
            return f"{value} {time()}"
        case timedelta():
            minutes, seconds = divmod(round(abs(value).total_seconds()), 60)
            sign = "-" if value < timedelta() else ""
            return f"{sign}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _fill_down(grid: list[list[str]], merges: Iterable[Merge]) -> None:
    """A cell merged over several rows speaks for each. Sideways it stays one value."""
    for (top, left), (bottom, _) in merges:
        if top < len(grid) and left < len(grid[top]):
            for row in grid[top + 1 : bottom + 1]:
                if any(row):
                    row[left] = grid[top][left]


def _ods_merges(path: str) -> dict[str, list[Merge]]:
    """Calamine reports merged cells only for Excel's formats."""
    from defusedxml.ElementTree import iterparse

    merges: dict[str, list[Merge]] = defaultdict(list)
    with zipfile.ZipFile(path) as archive:
        content = archive.read("content.xml")
        if b"number-rows-spanned" not in content:
            return merges
        name, row, column = "", 0, 0
        for event, element in iterparse(io.BytesIO(content), ("start", "end")):
            tag = element.tag.removeprefix(_TABLE)
            if (event, tag) == ("start", "table"):
                name, row = element.get(f"{_TABLE}name", ""), 0
            elif (event, tag) == ("end", "table-row"):
                row, column = row + int(element.get(f"{_TABLE}number-rows-repeated", 1)), 0
                element.clear()
            elif event == "end" and tag in ("table-cell", "covered-table-cell"):
                if (span := int(element.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                    merges[name].append(((row, column), (row + span - 1, column)))
                column += int(element.get(f"{_TABLE}number-columns-repeated", 1))
    return merges


if __name__ == "__main__":
    main()
