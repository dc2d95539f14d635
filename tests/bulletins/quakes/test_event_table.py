import pytest

from bulletins.quakes import read_quakes
from common.errors import InputError

HEADER = "time;latitude;longitude;depth;mag;place"
ROW = "2020-10-30 11:51;37,9;26,8;21;7,0;Néon"


def read(*lines, encoding="utf-8"):
    return read_quakes("\r\n".join(lines).encode(encoding))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_catalogue_saved_by_a_spreadsheet_reads_like_a_clean_one(encoding):
    clean = read(HEADER.replace(";", ","), "2020-10-30T11:51:00Z,37.9,26.8,21,7.0,Néon")
    assert read("Earthquakes;;", "", HEADER.upper(), ROW, ";;;;", encoding=encoding) == clean


def test_metres_named_in_the_header_or_under_it_are_converted():
    assert read(HEADER.replace("depth", "Depth (m)"), ROW).reports[0].depth_km == 0.021
    assert [r.depth_km for r in read(HEADER, "UTC;deg;deg;m;;", ROW).reports] == [0.021]


def test_the_order_of_day_and_month_comes_from_the_whole_column():
    file = read("date;time;lat;lon", "02/05/2020;12:51;34;25", "30/10/2020;11:51;37;26")
    assert [report.time.month for report in file.reports] == [5, 10]


def test_rows_that_are_no_events_are_named_and_left_out():
    file = read(HEADER, ROW + ";extra", ROW, "Total;75;53;42;14;", "Source: a catalogue")
    assert len(file.reports) == 1
    assert [problem[:6] for problem in file.problems] == ["Line 2", "Line 4", "Line 5"]


def test_a_line_that_stops_in_a_number_is_noted():
    assert "cut short" in read(HEADER, ROW.partition(",0;")[0]).reports[0].notes[0]


def test_ids_are_unique_and_safe_to_type():
    rows = (f"{name};{ROW}" for name in ("a", "a-2", "A", "-x $(y)", ""))
    ids = [report.id for report in read(f"id;{HEADER}", *rows).reports]
    assert ids == ["a", "a-2", "A-3", "x-y", "5"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("time", "Time (local)", "not in UTC"),
        ("time", "Time (UTC+2)", "not in UTC"),
        ("depth", "Depth (miles)", "km or in metres"),
        ("longitude", "x", "no column for longitude"),
        (HEADER, "Dear colleague", "no known earthquake format"),
    ],
)
def test_a_header_that_cannot_be_trusted_is_refused(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(HEADER.replace(old, new), ROW)
