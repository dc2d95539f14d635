import io
import json

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from bulletins.waves.grid_files import read_amplitudes
from forecast.waves.accuracy import CAUTION
from forecast.waves.marks import OVER_SOURCE
from tests.bulletins.waves.scenes import survey

POINTS = "name,latitude,longitude\nYalta,44.49,34.17\nKharkiv,50,36.2\nSinop,42.03,35.15\n"
CRIMEA = ("--lat", "44", "--lon", "34.3", "--depth", "15", "--mag", "7.2")


@pytest.fixture
def run(tmp_path):
    def run(*arguments):
        path, output = tmp_path / "points.csv", io.StringIO()
        path.write_text(POINTS, encoding="utf-8")
        call_command("wave_heights", "--points", str(path), *CRIMEA, *arguments, stdout=output)
        return output.getvalue()

    return run


def test_json_has_every_row_in_order_and_null_where_no_wave_arrives(run):
    yalta, kharkiv, sinop = json.loads(run("--json"))
    fields = ["max_beach", "max_deep", "depth", "t1", "t2", "t3", "t4"]
    unmarked = {"over_source": False, "sampled_km": None, "sampled_far": False, "notes": []}

    assert kharkiv == {"name": "Kharkiv", "ongoing": False, **dict.fromkeys(fields), **unmarked}
    assert yalta["max_beach"] > 0.5
    assert all(isinstance(yalta[time], int) for time in fields[3:])
    assert yalta["t1"] < sinop["t1"] < 45


def test_the_readable_form_names_the_source_and_the_accuracy(run):
    text = " ".join(run("--strike", "60", "--dip", "40,5", "--rake", "-90").split())
    assert "Kharkiv no wave arrives" in text
    assert "strike 60°, dip 40.5°, rake -90°" in text
    assert CAUTION in text


def test_a_point_over_the_source_is_marked_and_explained(run):
    yalta, _, sinop = json.loads(run("--json"))
    text = run()

    assert (yalta["over_source"], yalta["notes"]) == (True, [str(OVER_SOURCE)])
    assert (sinop["over_source"], sinop["notes"]) == (False, [])
    assert text.splitlines()[1].endswith("over the source")
    assert str(OVER_SOURCE) in " ".join(text.split())


def test_a_higher_threshold_removes_t2_and_t4(run):
    yalta, *_ = json.loads(run("--threshold", "9", "--json"))
    assert (yalta["t2"], yalta["t4"]) == (None, None)


def test_own_bathymetry_refines_the_grid_and_the_map_is_written(run, tmp_path):
    (tmp_path / "own.asc").write_bytes(survey(43, 34))
    text = run("--bathymetry", str(tmp_path / "own.asc"), "--map", str(tmp_path / "map.asc"))
    peaks = read_amplitudes((tmp_path / "map.asc").read_bytes())

    assert "Depths: own.asc over ETOPO1, on a 2′ grid." in text
    assert peaks.step == pytest.approx(2 / 60)
    assert peaks.at(np.array([44.0]), np.array([34.3])) > 0.2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--strike", "10"), "lacks its dip and rake"),
        (("--strike", "10", "--dip", "95", "--rake", "0"), "dip 95 is impossible"),
        (("--depth", "15000"), "depth '15000' is impossible"),
        (("--depth", "nan"), "depth 'nan' is not a number"),
        (("--mag", "72"), "magnitude '72' is impossible"),
        (("--threshold", "0"), "threshold 0 must be"),
        (("--map", "map.tif"), "must end in .asc or .png"),
        (("--map", "absent/map.png"), "folder absent for the map"),
        (("--bathymetry", "absent.asc"), "absent.asc does not exist"),
    ],
)
def test_bad_input_is_an_error_that_names_the_cause(run, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        run(*arguments)
