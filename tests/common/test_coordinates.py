from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.coordinates import hemisphere_in, parse_latitude, parse_longitude
from common.errors import InputError


@pytest.mark.parametrize(
    "text",
    [
        *("35.2", "35,20 N", "N35.2", "35.2n", "+35.2°", "35.20 NORTH", "35°12'N", "35º 12’ N"),
        *("35°12′00″N", "35°12'00''N", "35 12 0 N", "35:12", "N 35° 12.0'", "35o12'", "3.52e1"),
    ],
)
def test_one_latitude_has_many_spellings(text):
    assert parse_latitude(text) == pytest.approx(35.2)


@pytest.mark.parametrize("text", ["-0.5", "−0,5", "0.5W", "-0.5 W", "-0°30'", "00° 30' 00\" O"])
def test_west_is_negative_even_at_zero_degrees(text):
    assert parse_longitude(text) == -0.5


def test_an_e_after_a_number_is_east():
    assert parse_longitude("23.2E") == 23.2


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_latitude, " ", "latitude is missing"),
        (parse_latitude, "90.1", "between -90 and 90"),
        (parse_longitude, "181 E", "between -180 and 180"),
        (parse_latitude, "23.2E", "swapped"),
        (parse_latitude, "-35.2 N", "contradicts"),
        (parse_longitude, "+9 W", "contradicts"),
        (parse_longitude, "1°32'95\"W", "95 seconds"),
        (parse_latitude, "35°60'", "60 minutes"),
        (parse_latitude, "35.5°12'", "decimals"),
        (parse_longitude, "23.2o", "degrees or west"),
        (parse_latitude, "N35S", "cannot be read"),
        (parse_latitude, "35.2, 23.1", "cannot be read"),
    ],
)
def test_a_bad_coordinate_names_its_fault(parse, text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


def test_a_header_gives_the_hemisphere_of_bare_values():
    assert parse_longitude("9.5", hemisphere=hemisphere_in("Lon (°W)")) == -9.5
    assert parse_longitude("9.5 E", hemisphere="W") == 9.5
    assert parse_longitude("-9.5", hemisphere=hemisphere_in("Lon (E)")) == -9.5
    assert hemisphere_in("Lon (E/W)") == ""


@given(st.text("0123456789.,-+°'\": NSEWo", max_size=12))
def test_whatever_is_accepted_is_on_earth(text):
    with suppress(InputError):
        assert -90 <= parse_latitude(text) <= 90
