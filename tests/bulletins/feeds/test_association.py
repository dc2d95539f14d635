from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bulletins.feeds import changes
from bulletins.feeds.association import Origin, best_match, mismatch

TIME = datetime(2020, 10, 30, 11, 51, 27, tzinfo=UTC)
FIRST = Origin(time=TIME, latitude=37.9, longitude=26.8, magnitude=6.8, feed=1)


def other(seconds=0, km=0, **changes):
    place = {"time": TIME + timedelta(seconds=seconds), "latitude": 37.9 + km / 111.195}
    return replace(FIRST, **place | {"feed": 2} | changes)


@pytest.mark.parametrize(
    ("origin", "is_same"),
    [
        pytest.param(other(4, 35, magnitude=5.9), True, id="another agency"),
        pytest.param(other(-19, 99), True, id="at both limits"),
        pytest.param(other(25, 10), False, id="a doublet"),
        pytest.param(other(180, 5, magnitude=5), False, id="an aftershock"),
        pytest.param(other(0, 110), False, id="at the same time elsewhere"),
        pytest.param(other(35, 150, magnitude=8.4), True, id="a great earthquake's centroid"),
        pytest.param(other(12, 10, feed=1), False, id="one agency's doublet"),
        pytest.param(other(1, 10, feed=1), True, id="renamed by its agency"),
        pytest.param(other(-27, 10, feed=None), True, id="typed to the minute"),
        pytest.param(other(-26, 10, feed=None), False, id="typed to the second"),
    ],
)
def test_origins_are_one_earthquake_only_when_close_in_time_and_place(origin, is_same):
    assert (mismatch(FIRST, origin) is not None) == is_same


def test_the_date_line_parts_nothing():
    assert mismatch(replace(FIRST, longitude=179.9), other(longitude=-179.9)) is not None


@given(st.floats(-90, 90), st.floats(-300, 300), st.floats(4, 9), st.sampled_from([None, 1, 2]))
def test_the_order_of_arrival_makes_no_difference(seconds, km, magnitude, feed):
    origin = other(seconds, km, magnitude=magnitude, feed=feed)

    assert mismatch(FIRST, origin) == pytest.approx(mismatch(origin, FIRST))


def test_the_closer_half_of_a_doublet_is_chosen():
    assert best_match(other(11), {"first": [FIRST], "second": [other(14, feed=1)]}) == "second"


def test_an_agency_that_reports_two_earthquakes_overrules_another_that_saw_one():
    assert best_match(other(12, feed=1), {"first": [FIRST, other(6)]}) is None


def test_a_change_of_levels_is_told_with_the_rises_first():
    before = {"Greece": "advisory", "Italy": "advisory", "Malta": "information"}
    after = {"Greece": "watch", "Italy": "information", "Libya": "watch"}

    assert changes.describe(before, after) == (
        "raises Greece and Libya to watch; lowers Italy to information; lowers Malta to no message"
    )
    assert changes.describe(after, after) == ""
