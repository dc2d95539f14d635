import io
import zipfile
from contextlib import suppress
from datetime import UTC, date, datetime, time

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from bulletins.quakes import read_quakes
from common.errors import InputError
from common.tables import Column, limits, read_table
from common.tables.writing import Format, Sheet, write_tables

COLUMNS = [Column("name", (), True), Column("depth", (), True), Column("country")]
HEADER = ["name", "depth"]
FORMULAS = ["=1+1", "+442079460000", "-2+3", "@SUM(A1)", "'=A1", '="x"', "#N/A", "_x0041_"]


def xlsx(*sheets, merges=(), hidden=(), cells=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for number, rows in enumerate(sheets, 1):
        sheet = workbook.create_sheet(f"S{number}")
        sheet.sheet_state = "hidden" if number in hidden else "visible"
        for row in rows:
            sheet.append(row)
    for merge in merges:
        sheet.merge_cells(merge)
    for place, value in (cells or {}).items():
        sheet[place] = value
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def ods(rows):
    """A sheet with the header, and then these rows of XML."""
    archive = zipfile.ZipFile(io.BytesIO(write_tables([Sheet("S", [HEADER])], Format.ODS)))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts["content.xml"] = parts["content.xml"].replace("</table:table>", f"{rows}</table:table>")
    return zipped(parts)


def ods_row(*cells, repeat=1):
    return (
        f'<table:table-row table:number-rows-repeated="{repeat}">{"".join(cells)}</table:table-row>'
    )


def ods_cell(text, attribute=""):
    return (
        f'<table:table-cell office:value-type="string" {attribute}>'
        f"<text:p>{text}</text:p></table:table-cell>"
    )


def values(data):
    return [(row["name"], row["depth"]) for row in read_table(data, COLUMNS).rows]


def test_numbers_and_dates_read_as_the_text_that_was_typed():
    typed = {
        442079460000: "442079460000",
        0.1 + 0.2: "0.3",
        1e-7: "0.0000001",
        time(9, 5): "09:05:00",
        datetime(2020, 10, 30, 11, 51, 27): "2020-10-30 11:51:27",  # noqa: DTZ001
        datetime(2020, 10, 31): "2020-10-31 00:00:00",  # noqa: DTZ001
    }
    data = xlsx([HEADER, *([date(2020, 1, 2), value] for value in typed)])
    assert values(data) == [("2020-01-02", text) for text in typed.values()]


def test_the_sheet_with_the_header_is_read_and_rows_keep_their_numbers():
    wanted = [[], [None, "Ports"], [None, *HEADER], [], [None, "Sète", 7.5]]
    data = xlsx([["Read me"]], [HEADER, ["old", 1]], [HEADER], wanted, hidden=[2])
    (row,) = read_table(data, COLUMNS).rows
    assert (row.line, row["name"], row["depth"]) == (5, "Sète", "7.5")


def test_two_sheets_that_could_be_meant_are_not_chosen_between():
    with pytest.raises(InputError, match="'S1' and 'S2' both"):
        values(xlsx([HEADER, ["a", 1]], [HEADER, ["b", 2]]))


def test_a_cell_merged_down_speaks_for_each_of_its_rows():
    excel = xlsx([HEADER, ["a", 1], [None, 2], [None, 3]], merges=["A2:A3"])
    open_document = ods(
        ods_row(ods_cell("a", 'table:number-rows-spanned="2"'), ods_cell(1))
        + ods_row("<table:covered-table-cell/>", ods_cell(2))
        + ods_row("<table:table-cell/>", ods_cell(3))
    )
    assert values(excel) == values(open_document) == [("a", "1"), ("a", "2"), ("", "3")]


def test_a_header_may_take_two_rows():
    merged = xlsx([["Name", "Water"], [None, "Depth"], ["a", 1]], merges=["A1:A2"])
    assert values(merged) == values(b"Name,Water\n,Depth\na,1") == [("a", "1")]


def test_the_empty_rows_that_programs_add_at_the_end_count_for_nothing():
    padding = ods_row('<table:table-cell table:number-columns-repeated="16384"/>', repeat=1048000)
    assert values(ods(ods_row(ods_cell("a"), ods_cell(1)) + padding)) == [("a", "1")]
    assert values(b"name,depth\na,1\n" + b",\n" * 1_000_000) == [("a", "1")]


def test_the_old_excel_format_is_read():
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("S")
    for row, column, value in [(0, 0, "Name"), (0, 1, "Depth"), (1, 1, 7.5), (2, 1, 8)]:
        sheet.write(row, column, value)
    sheet.write_merge(1, 2, 0, 0, "Sète")
    workbook.save(file := io.BytesIO())
    assert values(file.getvalue()) == [("Sète", "7.5"), ("Sète", "8")]


def test_earthquakes_are_read_from_a_spreadsheet():
    moment = datetime(2020, 10, 30, 11, 51, 27, tzinfo=UTC)
    rows = [["Time", "Lat", "Lon", "Mag"], [moment.replace(tzinfo=None), 37.9, 26.8, 7]]
    (report,) = read_quakes(xlsx(rows)).reports
    assert (report.time, report.latitude, report.magnitude) == (moment, 37.9, 7)


REFUSED = {
    "far corner": (lambda: xlsx([HEADER], cells={"XFD1048576": 1}), "too large when opened"),
    "far row": (lambda: xlsx([HEADER], cells={"A100001": 1}), "too many rows: 100,001"),
    "far column": (lambda: xlsx([HEADER], cells={"ZZ1": 1}), "too many columns: 702"),
    "many cells": (lambda: xlsx([HEADER], cells={"CV30000": 1}), "2,000,000 cells"),
    "repeats": (
        lambda: ods(ods_row(ods_cell("x", 'table:number-columns-repeated="9999"'), repeat=999999)),
        "too large when opened",
    ),
    "unpacked": (
        lambda: zipped({"content.xml": bytes(limits.MAX_UNPACKED_BYTES + 1)}),
        "unpacked: the limit is 50 MB",
    ),
    "long text": (lambda: b"name,depth\n" + b"a,1\n" * limits.MAX_ROWS, "too many rows"),
    "wide text": (lambda: b"name,depth" + b",a" * limits.MAX_COLUMNS, "too many columns"),
    "cut short": (lambda: xlsx([HEADER])[:-200], "damaged, cut short"),
    "not XLS": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "not a spreadsheet"),
    "document": (lambda: zipped({"word/document.xml": ""}), "ZIP archive or a document"),
    "empty": (lambda: xlsx([]), "empty"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_file_that_is_broken_or_past_a_limit_is_refused_with_the_cause(case):
    make, cause = REFUSED[case]
    with pytest.raises(InputError, match=cause):
        values(make())


@settings(max_examples=4)
@given(st.integers(4, 900), st.binary(min_size=1, max_size=20))
def test_a_damaged_spreadsheet_gives_its_rows_or_a_message(place, junk):
    data = ods(ods_row(ods_cell("a"), ods_cell(1)))
    with suppress(InputError):
        assert values(data[:place] + junk + data[place + len(junk) :]) == [("a", "1")]


@pytest.mark.parametrize("file_format", Format)
def test_what_is_written_reads_back(file_format):
    texts = [*FORMULAS, "Χανιά <&> a  b", 'two\n"lines", here', "007"]
    data = write_tables([Sheet("S", [HEADER, *([text, -1.5] for text in texts)])], file_format)
    assert values(data) == [(text, "-1.5") for text in texts]


def test_no_written_cell_is_a_formula():
    sheets = [Sheet("S", [FORMULAS[:4]], header_rows=0)]
    (row,) = openpyxl.load_workbook(io.BytesIO(write_tables(sheets, Format.XLSX))).active.rows
    assert {cell.data_type for cell in row} == {"s"}
    content = zipfile.ZipFile(io.BytesIO(write_tables(sheets, Format.ODS))).read("content.xml")
    assert content.count(b'value-type="string"') == 4
    assert b"formula" not in content
    text = write_tables(sheets, Format.CSV).decode("utf-8-sig")
    assert text == "'=1+1,'+442079460000,'-2+3,'@SUM(A1)\r\n"


def test_several_sheets_get_names_that_excel_accepts():
    moment = datetime(2020, 1, 2, 3, 4, tzinfo=UTC)
    sheets = [Sheet("Fax/GTS", [[moment, None, 3, "a\x00b"]]), Sheet("fax:gts", [[True]])]
    workbook = openpyxl.load_workbook(io.BytesIO(write_tables(sheets, Format.XLSX)))
    assert workbook.sheetnames == ["Fax GTS", "fax gts 2"]
    assert list(workbook.active.values) == [("2020-01-02T03:04:00Z", None, 3, "a b")]
    assert write_tables(sheets, Format.CSV).endswith(b"\r\n\r\nfax:gts\r\nyes\r\n\r\n")
