import json
import math
from pathlib import Path

import pycountry
import pytest
from hypothesis import given
from hypothesis import strategies as st

from forecast.basins import NEAM_BASINS, Basin
from forecast.coasts import (
    Position,
    basins_within,
    locate,
    nearest_stretch,
    stretch_distances,
    stretches,
)
from forecast.geometry import distance_km

MAP = Path(__file__).parents[2] / "static" / "geo"

SEAS = {
    "Gulf of Corinth": (38.2, 22.5, Basin.MEDITERRANEAN),
    "Gulf of Gökova": (36.93, 27.9, Basin.MEDITERRANEAN),
    "North Euboean Gulf": (38.75, 23.2, Basin.MEDITERRANEAN),
    "Gulf of Saros": (40.55, 26.6, Basin.MEDITERRANEAN),
    "east of Tarifa": (35.95, -5.5, Basin.MEDITERRANEAN),
    "west of Tarifa": (35.95, -5.7, Basin.ATLANTIC),
    "Gulf of Izmit": (40.74, 29.7, Basin.MARMARA),
    "Sea of Azov": (46.2, 37, Basin.BLACK_SEA),
    "Gulf of Bothnia": (64.5, 22.5, Basin.ATLANTIC),
    "off Jan Mayen": (71.5, -10, Basin.ATLANTIC),
    "off Cabo Verde": (14, -25, Basin.ATLANTIC),
    "mid-Atlantic ridge": (15, -46.5, Basin.ATLANTIC),
    "Caribbean": (15, -70, Basin.OTHER),
    "South Atlantic": (-20, -12, Basin.OTHER),
    "Gulf of Suez": (29.3, 32.75, Basin.INDIAN_OCEAN),
    "the Gulf": (27, 51.5, Basin.INDIAN_OCEAN),
    "Andaman Sea": (10, 96, Basin.INDIAN_OCEAN),
    "Java Sea": (-5, 110, Basin.OTHER),
    "date line": (0, 180, Basin.OTHER),
    "North Pole": (90, 0, Basin.OTHER),
}


@pytest.mark.parametrize(("lat", "lon", "basin"), SEAS.values(), ids=SEAS)
def test_the_sea_is_in_its_basin_and_not_inland(lat, lon, basin):
    assert locate(lat, lon) == Position(basin, 0)


@pytest.mark.parametrize(
    ("place", "shore", "basin"),
    [
        pytest.param((31.78, 35.22), (31.93, 34.70), Basin.MEDITERRANEAN, id="Jerusalem"),
        pytest.param((41.89, 12.49), (41.74, 12.25), Basin.MEDITERRANEAN, id="Rome"),
        pytest.param((31.63, -8.0), (32.03, -9.34), Basin.ATLANTIC, id="Marrakesh"),
    ],
)
def test_land_takes_the_distance_and_basin_of_the_nearest_sea(place, shore, basin):
    assert locate(*place) == Position(basin, pytest.approx(distance_km(*place, *shore), abs=2))


@pytest.mark.parametrize("place", [(42, 50), (31.5, 35.5), (61, 31.5), (-90, 0)])
def test_the_caspian_lakes_and_ice_are_land(place):
    assert locate(*place).inland_km > 50


@given(st.floats(-89, 89), st.floats(-180, 180))
def test_a_short_step_changes_the_distance_inland_by_little_more(lat, lon):
    there = (lat + 0.05, lon + 0.05)
    change = abs(locate(lat, lon).inland_km - locate(*there).inland_km)
    assert change <= distance_km(lat, lon, *there) + 1.5


@pytest.mark.parametrize("place", [(91, 0), (math.nan, 0), (0, math.inf)])
def test_what_is_no_position_is_refused(place):
    with pytest.raises(ValueError, match="not a position"):
        locate(*place)


def test_an_epicentre_near_a_gate_has_two_basins_within_reach():
    assert basins_within(35.95, -5.3, 10) == {Basin.MEDITERRANEAN}
    assert basins_within(35.95, -5.3, 50) == {Basin.MEDITERRANEAN, Basin.ATLANTIC}
    assert basins_within(35.951, -5.301, 0) == {Basin.MEDITERRANEAN}
    assert basins_within(40.4, -3.7, 100) == set()


@pytest.mark.parametrize(
    ("basin", "countries"),
    [
        (Basin.MARMARA, "TR"),
        (Basin.BLACK_SEA, "BG GE RO RU TR UA"),
        (
            Basin.MEDITERRANEAN,
            "AL BA CY DZ EG ES FR GB GR HR IL IT LB LY MA MC ME MT PS SI SY TN TR",
        ),
        (
            Basin.ATLANTIC,
            "BE CV DE DK EE EH ES FI FR GB GM IE IS LT LV MA MR NL NO PL PT RU SE SN",
        ),
    ],
)
def test_a_basin_has_the_coasts_of_its_countries_and_no_others(basin, countries):
    assert {s.country for s in stretches() if s.basin == basin} == set(countries.split())


def test_stretches_have_distinct_ids_and_iso_countries():
    assert len({stretch.id for stretch in stretches()}) == len(stretches())
    assert all(pycountry.countries.get(alpha_2=stretch.country) for stretch in stretches())


@pytest.mark.parametrize(
    ("lat", "lon", "stretch_id", "country"),
    [
        (35.34, 33.32, "northern-cyprus-mediterranean", "CY"),
        (44.49, 34.16, "crimea-black-sea", "UA"),
        (43.0, 41.02, "abkhazia-black-sea", "GE"),
        (23.7, -15.93, "western-sahara-atlantic", "EH"),
        (31.52, 34.44, "gaza-mediterranean", "PS"),
        (35.89, -5.31, "ceuta-mediterranean", "ES"),
        (62.0, -6.77, "faroes-atlantic", "DK"),
        (42.92, 17.61, "ba-mediterranean", "BA"),
        (36.15, 29.59, "gr-mediterranean", "GR"),
        (36.2, 29.64, "tr-mediterranean", "TR"),
        (40.99, 28.98, "tr-marmara", "TR"),
        (38.0, -35.0, "azores-atlantic", "PT"),
    ],
)
def test_a_point_belongs_to_the_nearest_stretch(lat, lon, stretch_id, country):
    stretch = nearest_stretch(lat, lon)
    assert (stretch.id, stretch.country) == (stretch_id, country)


def test_outside_the_neam_basins_there_are_no_stretches():
    assert nearest_stretch(6.9, 79.8) is None
    assert stretch_distances(6.9, 79.8, Basin.INDIAN_OCEAN) == {}


def test_distances_go_to_the_nearest_point_of_each_stretch():
    km = stretch_distances(37.9, 26.8, Basin.MEDITERRANEAN)
    assert km["gr-mediterranean"] == pytest.approx(10, abs=2)
    assert km["tr-mediterranean"] == pytest.approx(15, abs=3)
    assert km["mt-mediterranean"] == pytest.approx(distance_km(37.9, 26.8, 35.87, 14.57), abs=3)


@pytest.mark.parametrize("basin", NEAM_BASINS)
def test_every_stretch_of_the_basin_gets_a_distance(basin):
    km = stretch_distances(40, 20, basin)
    assert set(km) == {stretch.id for stretch in stretches() if stretch.basin == basin}
    assert max(km.values()) < 6000


def test_the_map_draws_every_stretch():
    features = json.loads((MAP / "coasts.json").read_text())["features"]
    assert [f["properties"]["id"] for f in features] == [stretch.id for stretch in stretches()]


def test_no_land_streaks_across_the_map():
    features = json.loads((MAP / "land.json").read_text())["features"]
    widest = max(
        abs(ring[i][0] - ring[i - 1][0])
        for feature in features
        for polygon in feature["geometry"]["coordinates"]
        for ring in polygon
        for i in range(len(ring))
        if ring[i][1] > -84  # Antarctica's lower edge is the edge of the map.
    )
    assert widest < 90
