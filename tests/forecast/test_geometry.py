import pytest
from hypothesis import given
from hypothesis import strategies as st

from forecast.geometry import distance_km

places = st.tuples(st.floats(-90, 90), st.floats(-180, 180))


@pytest.mark.parametrize(
    ("start", "end", "km"),
    [
        ((0, 0), (90, 0), 10007.5),
        ((0, 179.5), (0, -179.5), 111.2),
        ((60, 0), (60, 180), 6671.7),
        ((10, 20), (-10, -160), 20015.1),
    ],
)
def test_distance_follows_the_great_circle(start, end, km):
    assert distance_km(*start, *end) == pytest.approx(km, abs=0.1)


@given(places, places, places)
def test_no_detour_is_shorter(a, b, via):
    assert distance_km(*a, *b) <= distance_km(*a, *via) + distance_km(*via, *b) + 0.01
