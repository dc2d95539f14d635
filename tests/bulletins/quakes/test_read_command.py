import io
import json

import pytest
from django.core.management import CommandError, call_command

TABLE = """id,time,latitude,longitude,depth,mag,magType,place
a,2020-10-30T11:51:27.348Z,37.9,26.8,21,7.0,mww,Néon Karlovásion
b,2020-10-30T15:14:00Z,37.8,26.8,,big,,
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "quakes").write_text(TABLE, encoding="utf-8")
    return tmp_path / "quakes"


def test_json_has_nulls_for_what_is_missing_and_remarks_go_to_standard_error(path, capsys):
    call_command("read", "quakes", str(path), "--json")
    out, err = capsys.readouterr()
    first, second = json.loads(out)
    assert first == {
        "id": "a",
        "time": "2020-10-30T11:51:27.348000Z",
        "latitude": 37.9,
        "longitude": 26.8,
        "depth_km": 21,
        "magnitude": 7,
        "magnitude_type": "mww",
        "region": "Néon Karlovásion",
    }
    assert (second["depth_km"], second["magnitude"]) == (None, None)
    assert err.splitlines() == [
        "Event b: The magnitude 'big' is not a number.",
        "Event b: The depth is missing.",
    ]


def test_its_own_json_reads_back_unchanged(path, capsys):
    call_command("read", "--json", "quakes", str(path))
    printed = capsys.readouterr().out
    path.write_text(printed)
    call_command("read", "quakes", str(path), "--json")
    assert capsys.readouterr().out == printed


def test_the_table_prints_on_a_terminal_without_accents(path):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    call_command("read", "quakes", str(path), stdout=terminal)
    row = terminal.buffer.getvalue().splitlines()[1]
    assert b" ".join(row.split()) == (
        b"a 2020-10-30 11:51:27 37.9000 26.8000 21 7.0 mww N?on Karlov?sion"
    )


def test_bad_input_is_one_line(tmp_path):
    with pytest.raises(CommandError, match="does not exist"):
        call_command("read", "quakes", str(tmp_path / "absent"))
