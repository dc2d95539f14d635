import io
import json

import pytest
from django.core.management import CommandError, call_command

POINTS = "name,latitude,longitude\nIzmir,38.43,27.14\nAnkara,39.93,32.85\nVathy,37.76,26.97\n"
SAMOS = ("--lat", "37.9", "--lon", "26.8")


@pytest.fixture
def run(tmp_path):
    def run(*arguments, points=POINTS):
        path, output = tmp_path / "points.csv", io.StringIO()
        path.write_text(points, encoding="utf-8")
        call_command("travel_times", "--points", str(path), *arguments, stdout=output)
        return output.getvalue()

    return run


def test_json_has_every_row_in_order_and_null_where_no_wave_arrives(run):
    izmir, ankara, vathy = json.loads(run(*SAMOS, "--json"))
    assert ankara == {"name": "Ankara", "minutes": None}
    assert (izmir["name"], vathy["name"]) == ("Izmir", "Vathy")
    assert 0 < vathy["minutes"] < 20 < izmir["minutes"]


def test_the_readable_form_gives_hours_and_minutes(run):
    _, ankara, vathy = run(*SAMOS).splitlines()
    assert ankara == "Ankara  no wave arrives"
    assert vathy.startswith("Vathy    0 h ")


def test_coordinates_may_be_typed_as_people_write_them(run):
    assert run("--lat", "37,9 N", "--lon", "26.8E") == run(*SAMOS)


def test_a_great_magnitude_brings_the_wave_sooner_anywhere_on_earth(run):
    chile, points = ("--lat", "-31.5", "--lon", "-72"), "name,lat,lon\nCaldera,-27.1,-70.8\n"
    (point,) = json.loads(run(*chile, "--json", points=points))
    (extended,) = json.loads(run(*chile, "--mag", "8.8", "--json", points=points))
    assert extended["minutes"] < point["minutes"] - 15


def test_an_unknown_country_does_not_matter(run):
    points = "name,country,lat,lon\nVathy,Atlantis,37.76,26.97\n"
    assert run(*SAMOS, points=points).startswith("Vathy")


def test_an_unreadable_row_is_an_error_that_names_it(run):
    with pytest.raises(CommandError, match=r"Row 5 'Chios': The latitude '98\.4' is impossible"):
        run(*SAMOS, points=POINTS + "Chios,98.4,26.1\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--lat", "95"), "latitude '95' is impossible"),
        (("--lon", "nan"), "longitude 'nan'"),
        (("--mag", "strong"), "magnitude 'strong' is not a number"),
        (("--mag", "72"), "magnitude '72' is impossible"),
        (("--points", "absent.csv"), "absent.csv does not exist"),
    ],
)
def test_bad_input_is_an_error_that_names_the_cause(run, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        run(*SAMOS, *arguments)
