import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

SAMOS = ["--lat", "37,9 N", "--lon", "26.78E", "--depth", "21", "--time", "2020-10-30T11:51:27Z"]
CATALOGUE = """time,latitude,longitude,depth,mag,magType,id
2020-10-30T11:51:27Z,37.9,26.78,21,7.0,mww,samos
2016-01-25T04:22:02Z,35.65,-3.68,12,6.3,mb,alboran
"""


def run(*arguments):
    out, errors = StringIO(), StringIO()
    call_command("assess", *map(str, arguments), stdout=out, stderr=errors)
    return out.getvalue(), errors.getvalue()


def document(*arguments):
    return json.loads(run(*arguments, "--json")[0])


@pytest.fixture
def catalogue(tmp_path):
    path = tmp_path / "quakes.csv"
    path.write_text(CATALOGUE)
    return path


def test_typed_values_give_the_documented_json():
    result = document(*SAMOS, "--mag", "7.0")
    assert result["earthquake"]["time"] == "2020-10-30T11:51:27Z"
    assert (result["basin"], result["inland_km"], result["level"]) == ("mediterranean", 0, "watch")
    assert [each for each in result["countries"] if each["code"] in ("FR", "PT")] == [
        {"code": "FR", "name": "France", "level": "watch"},
        {"code": "PT", "name": "Portugal", "level": "information"},
    ]
    assert {each["key"]: each["level"] for each in result["areas"]}["FR:atlantic"] == "information"
    assert result["message"].startswith("TSUNAMI MESSAGE NUMBER 001\n")


def test_the_shipped_forecast_points_are_the_default():
    out, errors = run(*SAMOS, "--mag", "7.2", "--json")
    result = json.loads(out)
    greek = [point for point in result["points"] if point["country"] == "GR"]
    assert greek
    assert all(point["minutes"] is not None for point in greek)
    assert "ESTIMATED INITIAL TSUNAMI WAVE ARRIVAL TIMES" in result["message"]
    assert (errors, result["cautions"]) == ("", [])


def test_a_small_earthquake_has_no_message():
    result = document(*SAMOS, "--mag", "5.0")
    assert (result["level"], result["message"]) == ("none", None)


def test_the_matrix_can_be_chosen():
    assert document(*SAMOS, "--mag", "6.0", "--matrix", "ingv")["level"] == "information"


def test_points_get_levels_and_times_and_a_bad_row_is_reported(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text("name,lat,lon\nΗράκλειο,35.35,25.15\nNowhere,95,25\n", encoding="utf-8")
    out, errors = run(*SAMOS, "--mag", "6.2", "--points", path, "--json")
    result = json.loads(out)
    (point,) = result["points"]
    assert (point["name"], point["country"], point["level"]) == ("Ηράκλειο", "GR", "advisory")
    assert 30 < point["minutes"] < 120
    assert "GREECE - IRAKLEIO" in result["message"]
    assert "row 3 (Nowhere)" in errors


def test_the_readable_form_shows_the_rule_doubts_cautions_and_message(catalogue):
    out, _ = run(catalogue, "--event", "alboran")
    assert "6.0 ≤ M < 6.5" in out
    assert "Doubt       The magnitude is of type mb" in out
    assert "... TSUNAMI WATCH ..." in out
    assert "Caution     A magnitude 0.1 lower" in run(catalogue, "--event", "samos")[0]


def test_only_an_exercise_may_lie_in_the_future():
    future = [*SAMOS, "--mag", "7", "--time", "2999-01-01T00:00:00Z"]
    with pytest.raises(CommandError, match="in the future"):
        run(*future)
    assert document(*future, "--exercise")["message"].startswith("TSUNAMI EXERCISE MESSAGE")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "Give an earthquake"),
        (SAMOS, "magnitude is missing"),
        ([*SAMOS, "--mag", "seven"], "seven"),
        ([*SAMOS, "--mag", "7", "--depth", "21000"], "metres"),
        ([*SAMOS, "--mag", "7", "--matrix", "noa"], "no decision matrix “noa”"),
        ([*SAMOS, "--mag", "7", "--points", "absent.csv"], "absent.csv does not exist"),
        ([*SAMOS, "--mag", "7", "--event", "samos"], "no file was given"),
        (["quakes.csv", "--mag", "7"], "not both: leave out --mag"),
        (["quakes.csv"], "holds 2 earthquakes"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, cause, catalogue, monkeypatch):
    monkeypatch.chdir(catalogue.parent)
    with pytest.raises(CommandError, match=cause):
        run(*arguments)


def test_an_indian_ocean_earthquake_is_assessed_by_that_regions_rules_on_request():
    sumatra = ["--lat", "2.3", "--lon", "93.1", "--depth", "20", "--mag", "8.6"]
    sumatra += ["--time", "2012-04-11T08:38Z", "--region", "iotwms"]

    result = document(*sumatra)

    assert (result["basin"], result["service_level"]) == ("indian_ocean", 2)
    assert result["message"].startswith("TSUNAMI BULLETIN NUMBER 1 (TYPE-I EARTHQUAKE BULLETIN)")
    assert "This calls for a threat assessment" in run(*sumatra)[0]
    assert "add --region iotwms" in run(*sumatra[:-2])[0]
    with pytest.raises(CommandError, match="are for NEAM"):
        run(*sumatra, "--matrix", "koeri")
