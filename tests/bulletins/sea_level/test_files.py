import json
from datetime import UTC, datetime

import pytest
from django.core.management import call_command

from bulletins.sea_level.catalogue import Entry, read_catalogue
from bulletins.sea_level.sample_files import Level, read_levels
from common.errors import InputError
from tests.reference import reference_file

NOON = datetime(2022, 3, 14, 12, tzinfo=UTC)
HEADER = "IOC code,Station Name,Country,Latitude,Longitude\n"


@pytest.mark.parametrize(
    "data",
    [
        b"time,level\n2022-03-14 12:00,0.905\n2022-03-14 12:01,NA\n2022-03-14 12:02,99999\n",
        "Kos\n\nTime (UTC);Sea level (cm)\n14/03/2022 12:00;90,5\n".encode("utf-16"),
        b"stime\tslevel\n2022-03-14T14:00:00+02:00\t0.905\n",
        b'[{"slevel": 0.905, "stime": "2022-03-14 12:00:00"},'
        b' {"slevel": null, "stime": "2022-03-14 12:01:00"},'
        b' {"slevel": 12.6, "stime": "2022-03-14 12:00:00", "sensor": "bat"}]',
    ],
)
def test_a_record_reads_the_same_however_it_was_saved(data):
    assert read_levels(data) == [Level(NOON, 0.905)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"-24.98 1.21\n-24.91 1.41\n", "needs a header .* Hours or seconds after"),
        (b"time,level\n-1.3e+05,0.007\n", "Line 2: .* Hours or seconds after"),
        (b"time,level\n", "no sea levels"),
        (b"time,depth\n2022-03-14 12:00,1\n", "no column for level"),
        (b"time,level\n2022-03-14 12:00,high\n", "Line 2: The level 'high'"),
        (b"time,level\n01/02/2022 12:00,1\n", "ambiguous"),
        (b"time,level\n2022-03-14 12:00,0,9\n", "3 cells"),
        (b"time,level (dbar)\n2022-03-14 12:00,1\n", "unit 'dbar'"),
        (b"time (local),level\n2022-03-14 12:00,1\n", "Give them in UTC"),
        (b'[{"slevel": 1}]', "Sample 1 has no stime"),
        (b'[{"slevel": 1', "not JSON"),
    ],
)
def test_a_record_that_cannot_be_read_names_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        read_levels(data)


def test_a_catalogue_gives_stations_with_codes_and_the_line_of_each_problem():
    rows = (
        '"bodr, bodri",Bodrum,TR,37.03,27.42\n,Aarhus,Denmark,56,10\nBODR,Twin,TR,1,1\nx,X,TR,95,1'
    )

    catalogue = read_catalogue((HEADER + rows).encode())

    assert catalogue.entries == [Entry("Bodrum", "Turkey", 37.03, 27.42, ["bodr", "bodri"])]
    assert catalogue.without_code == 1
    assert catalogue.problems[0] == "Line 4: The code BODR is also on line 2."
    assert catalogue.problems[1].startswith("Line 5: The latitude '95' is impossible")


def test_the_whole_ioc_catalogue_is_read():
    path = reference_file("samples/sealevel/ioc_station_catalogue.csv")

    catalogue = read_catalogue(path.read_bytes())

    assert (len(catalogue.entries), catalogue.problems) == (983, [])


def test_the_command_shows_what_is_read(tmp_path, capsys):
    (tmp_path / "levels").write_text("time,level,sensor\n2022-03-14 12:00,0.9,RAD\n")
    (tmp_path / "stations").write_text(HEADER + "kos,Kos,GR,36.9,27.29\n")

    call_command("read", "levels", str(tmp_path / "levels"), "--json")
    (level,) = json.loads(capsys.readouterr().out)
    call_command("read", "stations", str(tmp_path / "stations"))

    assert level == {"time": "2022-03-14T12:00:00Z", "level_m": 0.9, "sensor": "rad"}
    assert "Kos   Greece" in capsys.readouterr().out
