import pytest
from hypothesis import given
from hypothesis import strategies as st

from forecast.region_names import region_name, region_name_by_number


@pytest.mark.parametrize(
    ("lat", "lon", "name"),
    [
        (37.9, 26.8, "DODECANESE ISLANDS, GREECE"),
        (36.0, -10.5, "AZORES-CAPE ST. VINCENT RIDGE"),
        (-3.5, 100.1, "SOUTHERN SUMATRA, INDONESIA"),
        (-31.5, -71.9, "NEAR COAST OF CENTRAL CHILE"),
    ],
)
def test_each_quadrant_has_its_names(lat, lon, name):
    assert region_name(lat, lon) == name


@given(st.floats(-90, 90), st.floats(-360, 360))
def test_every_place_has_a_name_in_upper_case(lat, lon):
    assert region_name(lat, lon).isupper()


def test_regions_are_numbered_from_one():
    assert region_name_by_number(1) == "CENTRAL ALASKA"


@pytest.mark.parametrize("number", [0, -1, 758])
def test_an_unknown_number_is_refused(number):
    with pytest.raises(ValueError, match="1 to 757"):
        region_name_by_number(number)
