"""Writes Excel workbooks."""

import io
import re
from collections.abc import Sequence

from common.tables.writing import Sheet, column_widths

# Excel reads _x0041_ as the letter A, unless its underscore is spelled out in the same way.
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def write(sheets: Sequence[Sheet]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    bold, wrapped = Font(name="Calibri", size=11, bold=True), Alignment(wrap_text=True)
    for sheet in sheets:
        rows = sheet.cells()
        page = workbook.create_sheet(sheet.name)
        if sheet.header_rows:
            page.freeze_panes = f"A{sheet.header_rows + 1}"
        for number, width in enumerate(column_widths(rows), 1):
            page.column_dimensions[get_column_letter(number)].width = width
        for number, row in enumerate(rows):
            cells = [WriteOnlyCell(page) for _ in row]
            for cell, value in zip(cells, row, strict=True):
                if isinstance(value, str):
                    cell.value = _ESCAPE.sub("_x005F_", value) or None
                    # The text format also keeps the plus of a number that is typed in later.
                    cell.data_type, cell.number_format = "s", "@"
                    if "\n" in value:
                        cell.alignment = wrapped
                else:
                    cell.value = value
                if number < sheet.header_rows:
                    cell.font = bold
            page.append(cells)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()
