import io
import json

import pytest
from django.core.management import CommandError, call_command

from common.tables.writing import Format, Sheet, write_tables
from evaluation.figures.imported.reading import read_receipts
from tests.evaluation.figures.scenes import HEADER, TABLE, table


def row_of(sent, received):
    found = read_receipts(table(f'GR,NOA,email,"{sent}","{received}"'))
    assert found.problems == []
    return found.rows[0]


@pytest.mark.parametrize(
    ("sent", "received", "seconds"),
    [
        ("08:31", "08:33", 120),
        ("8:31:47", "08:31", 0),
        ("08h31", "0833Z", 120),
        ("08.31", "8:33 AM", 120),
        ("08:31 UTC", "10:33+0200", 120),
        ("23:59:30", "00:00:10", 40),
        ("2012-05-22T23:59:00Z", "00:01", 120),
        ("23:59", "23/05/2012 00:01", 120),
        ("1899-12-30 08:31:00", "1899-12-30 08:33:00", 120),
    ],
)
def test_times_are_read_however_they_are_written(sent, received, seconds):
    assert row_of(sent, received).latency_s == seconds


@pytest.mark.parametrize(
    ("cell", "delivered", "received"),
    [
        ("", False, None),
        ("–", False, None),
        ("n/a", False, None),
        ("No", False, False),
        ("NOT RECEIVED", False, False),
        ("failed", False, False),
        ("yes", True, True),
    ],
)
def test_words_stand_for_outcomes(cell, delivered, received):
    row = row_of(cell, cell)

    assert (row.delivered, row.received, row.latency_s) == (delivered, received, None)


def test_a_reception_with_no_sending_is_counted_but_has_no_latency():
    row = row_of("", "08:43")

    assert (row.delivered, row.received, row.latency_s) == (False, True, None)
    assert "no time of sending" in row.doubt


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("GR,NOA,pigeon,08:31,,,,", "'pigeon' is unknown"),
        ("GR,NOA,email,08:31,55:55,,,", "'55:55' is not a time of day"),
        ("GR,NOA,email,08:31,soon,,,", "'soon' cannot be read"),
        ("GR,NOA,email,0.354861,,,,", "'0.354861' cannot be read"),
        ("GR,NOA,email,01/02/2012 08:31,,,,", "ambiguous"),
        ("GR,NOA,fax,08:31,,,many,", "'many' is not a number"),
        ("GR,NOA,fax,08:31,,,1.5,", "whole number"),
        ("GR,NOA,email,08:31,,A@noa.example,,", "in row 2 too"),
        ("GR,NOA,fax,08:31,,,,no", "An earlier row of NOA (Greece)"),
        (",,fax,08:31,,,,", "neither a country nor an agency"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(line, cause):
    header = f"{HEADER},address,attempts,synchronised"
    data = table("GR,NOA,email,08:31,,a@noa.example,,yes", line, header=header)

    [problem] = read_receipts(data).problems

    assert problem.row == 3
    assert cause in problem.message


def test_a_workbook_and_a_european_csv_read_like_the_clean_table():
    cells = [line.split(",") for line in TABLE.decode().splitlines()]
    saved = [
        write_tables([Sheet("CTE", [["Receptions"], *cells])], Format.XLSX),
        TABLE.decode().replace(",", ";").replace("\n", "\r\n").encode("utf-16"),
    ]

    assert [read_receipts(data).rows for data in saved] == [read_receipts(TABLE).rows] * 2


def run(tmp_path, data, *options):
    (tmp_path / "receipts.csv").write_bytes(data)
    out, err = io.StringIO(), io.StringIO()
    call_command(
        "read", "receipts", str(tmp_path / "receipts.csv"), *options, stdout=out, stderr=err
    )
    return out.getvalue(), err.getvalue()


def test_the_command_gives_each_channel_s_figures_and_names_what_it_left_out(tmp_path):
    out, err = run(tmp_path, TABLE, "--json")

    keys = "recipients delivered reported received min_s median_s mean_s max_s left_out"
    assert json.loads(out) == {
        "email": dict(zip(keys.split(), (3, 3, 3, 3, 60, 180, 180, 300, 1), strict=True)),
        "fax": dict(zip(keys.split(), (2, 1, 1, 0, None, None, None, None, 0), strict=True)),
    }
    assert err.startswith("Row 6: 10:33:00 is about 2 hours after")
    assert "3 min" in run(tmp_path, TABLE)[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(table(), "no rows"), (table("GR,NOA,email,08:31,soon"), "Row 2"), (b"a,b\n1,2", "header")],
)
def test_the_command_gives_no_figures_for_a_bad_table(tmp_path, data, cause):
    with pytest.raises(CommandError, match=cause):
        run(tmp_path, data)
