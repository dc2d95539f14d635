"""Splits delimited text into records, once for each separator that it might have."""

import csv
import io
import re
from collections.abc import Iterator

from common.errors import InputError
from common.phrases import phrase
from common.tables.formulas import unguarded
from common.tables.limits import MAX_COLUMNS, check_extent
from common.tables.rows import Record, visible

_SEPARATORS = "\t;,|"
# A quoted cell may hold line breaks. Without a bound, stray quotes take quadratic time.
_LINES_IN_A_ROW = 100
_EXCEL_SEPARATOR = re.compile(r'"?sep=([^\r\n])"?[,;\t]*\s*', re.IGNORECASE)


def split_lines(text: str) -> list[str]:
    """Return the lines as an editor numbers them, less the empty rows at the end."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    content = text.rstrip(f"{_SEPARATORS} \n")
    if not content.strip():
        raise InputError(phrase("The file is empty."))
    check_extent(phrase("The file"), rows=content.count("\n") + 1)
    last_line_end = text.find("\n", len(content)) + 1 or len(text)
    return io.StringIO(visible(text[:last_line_end])).readlines()


def readings(lines: list[str]) -> Iterator[Iterator[Record]]:
    if lines and (declared := _EXCEL_SEPARATOR.fullmatch(lines[0])) and declared[1] not in '" ':
        yield _records(["", *lines[1:]], declared[1])
    for separator in _SEPARATORS:
        yield _records(lines, separator)
    # Columns lined up with spaces, as when a table is copied from a page.
    yield _records([re.sub(r" {2,}", "\t", line.strip()) for line in lines], "\t")


def _records(lines: list[str], separator: str) -> Iterator[Record]:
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
        if "".join(cells[MAX_COLUMNS:]).strip():
            check_extent(phrase("Line {line}", line=start + 1), columns=len(cells))
        if any(trimmed := tuple(unguarded(cell.strip()) for cell in cells[:MAX_COLUMNS])):
            yield Record(start + 1, trimmed, open_quote)
        start += length
