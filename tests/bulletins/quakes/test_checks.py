from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from bulletins.quakes import Report, read_quakes
from bulletins.quakes.checks import EarthquakeError, checked, doubts

NOW = datetime(2020, 10, 30, 12, tzinfo=UTC)
SOUND = Report("a", NOW, 37.9, 26.8, 21, 7.0, "Mww", "Samos")


def problems(report):
    with pytest.raises(EarthquakeError) as caught:
        checked(report, now=NOW)
    return caught.value.problems


def test_a_sound_report_becomes_the_same_earthquake():
    earthquake = checked(SOUND, now=NOW)
    assert vars(earthquake).items() <= vars(SOUND).items()


def test_every_missing_value_is_named_at_once():
    found = problems(Report())
    assert list(found) == ["time", "latitude", "longitude", "depth_km", "magnitude"]
    assert found["depth_km"] == "The depth is missing."


@pytest.mark.parametrize(
    ("field", "value", "cause"),
    [
        ("time", NOW + timedelta(minutes=3), "in the future"),
        ("latitude", 91, "between -90 and 90"),
        ("longitude", -181, "between -180 and 180"),
        ("depth_km", 21000, "metres, give it as 21 km"),
        ("depth_km", -21, "positive"),
        ("depth_km", float("nan"), "not a number"),
        ("magnitude", 70, "impossible"),
    ],
)
def test_an_impossible_value_is_refused_at_its_field(field, value, cause):
    found = problems(replace(SOUND, **{field: value}))
    assert list(found) == [field]
    assert cause in found[field]


def test_a_value_that_a_file_garbled_is_not_called_missing():
    (report,) = read_quakes(b"time,lat,lon,depth,mag\n2020-10-30 11:51,95,26,21,7").reports
    assert "'95' is impossible" in problems(report)["latitude"]


def test_a_slow_clock_and_an_exercise_allow_a_later_time():
    assert checked(SOUND, now=NOW - timedelta(minutes=1)).time == NOW
    assert checked(replace(SOUND, time=NOW.replace(year=2999)), now=None).time.year == 2999


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"depth_km": 0.021}, "it is 21 km"),
        ({"depth_km": 900}, "deeper than earthquakes occur"),
        ({"depth_km": -1}, "above sea level"),
        ({"magnitude_type": "mb"}, "saturates"),
        ({"magnitude": 9.8}, "larger than any"),
        ({"latitude": 0, "longitude": 0}, "unknown position"),
    ],
)
def test_a_doubtful_value_passes_with_a_remark(changes, doubt):
    (found,) = doubts(checked(replace(SOUND, **changes), now=NOW))
    assert doubt in found


@pytest.mark.parametrize(
    "changes",
    [{"depth_km": 0}, {"magnitude_type": "Mw(mB)"}, {"magnitude_type": "ML", "magnitude": 3}],
)
def test_ordinary_values_raise_no_doubt(changes):
    assert doubts(checked(replace(SOUND, **changes), now=NOW)) == []
