import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bulletins.quakes import read_quakes
from common.errors import InputError


def read(document):
    return read_quakes(json.dumps(document).encode())


def feature(third, **properties):
    return {"geometry": {"coordinates": [26.8, 37.9, third]}, "properties": properties}


def test_a_broken_feature_hides_no_other():
    good = feature(21, mag=7, time=1604058687348)
    file = read({"features": [None, feature(True, mag="big"), {"geometry": None}, good]})
    assert [report.magnitude for report in file.reports] == [None, None, 7]
    assert file.reports[2].time.isoformat() == "2020-10-30T11:51:27.348000+00:00"
    assert file.problems == [
        "Entry 1 is not an event, and was left out.",
        "Event 2: The depth 'true' is not a number.",
        "Event 2: The magnitude 'big' is not a number.",
    ]


def test_seconds_are_not_mistaken_for_milliseconds():
    assert "time" in read(feature(21, time=1604058687)).reports[0].unreadable


@pytest.mark.parametrize(("height", "depth"), [(-21, 21), (0, 0), (1.5, -1.5), (None, None)])
def test_emsc_geometry_gives_a_height(height, depth):
    assert read(feature(height, unid="a")).reports[0].depth_km == depth


def test_a_log_of_websocket_messages_gives_each_its_own_id():
    messages = [
        {"action": "create", "data": feature(-10, unid="a", evtype="km")},
        {"action": "delete", "data": feature(-10, unid="a")},
    ]
    first, second = read_quakes("\n".join(map(json.dumps, messages)).encode()).reports
    assert (first.id, second.id) == ("a", "a-2")
    assert "mine explosion" in first.notes[0]
    assert "deleted" in second.notes[0]


def test_the_body_of_an_api_request_is_read():
    assert read({"mode": "live", "earthquake": {"depth_km": 21}}).reports[0].depth_km == 21


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'{"features": []}', "no earthquake"),
        (b'{"features":\n[{', "cut short on line 2"),
        (b'{"a": 1}', "no known earthquake format"),
        pytest.param(b"[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_json_without_earthquakes_says_what_it_is(data, cause):
    with pytest.raises(InputError, match=cause):
        read_quakes(data)


KEYS = st.sampled_from(["features", "properties", "geometry", "data", "mag", "time", "latitude"])
VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=8,
)


@given(VALUES)
def test_any_shape_gives_reports_with_ids_or_a_message(value):
    with suppress(InputError):
        assert all(report.id for report in read([value, {"properties": value}]).reports)
