import pytest

from bulletins.quakes import EarthquakeError, Report
from bulletins.quakes.typed import read_typed

EMPTY = dict.fromkeys(["time", "latitude", "longitude", "depth_km", "magnitude"], "")


def typed(**values):
    return read_typed(**EMPTY | values)


def test_empty_values_become_none():
    assert typed(time="  ") == Report()


def test_time_and_position_are_read_as_people_type_them():
    report = typed(time="1151Z 30 OCT 2020", latitude="35,20 N", longitude="23.2E")
    assert (report.time.hour, report.latitude, report.longitude) == (11, 35.2, 23.2)


@pytest.mark.parametrize("text", ["21", "21 km", "21,0KM", "21000 m", "21 000 metres"])
def test_a_depth_is_in_km_unless_it_says_metres(text):
    assert typed(depth_km=text).depth_km == 21


@pytest.mark.parametrize(
    ("text", "scale"),
    [("7", ""), ("Mw 7,0", "Mw"), ("M7", "M"), ("mb=7", "mb"), ("7.0 (Mwp)", "Mwp"), ("7Mw", "Mw")],
)
def test_a_magnitude_keeps_its_type(text, scale):
    report = typed(magnitude=text)
    assert (report.magnitude, report.magnitude_type) == (7, scale)


@pytest.mark.parametrize("text", ["21,000 m", "13 mi", "km", "10-20"])
def test_a_depth_that_would_need_a_guess_is_refused(text):
    with pytest.raises(EarthquakeError, match="The depth"):
        typed(depth_km=text)


def test_all_problems_come_at_once():
    with pytest.raises(EarthquakeError) as caught:
        read_typed(**dict.fromkeys(EMPTY, "what"))
    assert list(caught.value.problems) == list(EMPTY)
