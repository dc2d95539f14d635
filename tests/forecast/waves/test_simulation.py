import io

import numpy as np
import pytest
from PIL import Image

from forecast.grids import Grid
from forecast.travel_times import Source, minutes_to
from forecast.waves import domain, pictures, surveys
from forecast.waves.faults import fault_of
from forecast.waves.rasters import Raster
from forecast.waves.simulation import simulate
from forecast.waves.terms import Heights, Mechanism, Order, Quake

TONGA = Quake(-21, -174, 20, 8.2)
NUKUALOFA, SUVA, ALICE_SPRINGS = (-21.13, -175.2), (-18.14, 178.42), (-23.7, 133.9)
BLACK_SEA, YALTA = Quake(44.0, 34.3, 15, 7.2), (44.49, 34.17)


@pytest.fixture(scope="module")
def tonga():
    shares = []
    return simulate(Order(TONGA, [SUVA, ALICE_SPRINGS, NUKUALOFA, SUVA]), shares.append), shares


def test_a_wave_crosses_the_date_line_and_lands_no_later_than_its_travel_time(tonga):
    suva, inland, nukualofa, again = tonga[0].heights
    (minutes,) = minutes_to(Source(TONGA.latitude, TONGA.longitude, TONGA.magnitude), [SUVA])

    assert nukualofa.max_beach > suva.max_beach > 0.05
    assert suva.max_beach == pytest.approx(suva.max_deep * suva.depth**0.25, rel=0.01)
    assert 0.75 * minutes < suva.t1 <= minutes < suva.t3
    assert nukualofa.t1 <= nukualofa.t2 <= nukualofa.t3 <= nukualofa.t4
    assert (inland, again) == (Heights(), suva)


def test_the_map_is_only_as_large_as_the_places_need_and_peaks_at_the_source(tonga):
    peaks = tonga[0].peaks
    assert 160 < peaks.west < 178 < 186 < peaks.east < 200
    assert peaks.at(np.array([-21.0]), np.array([-173.8])) > 0.5
    assert np.isnan(peaks.at(np.array([-17.8]), np.array([178.0])))  # Viti Levu.


def test_progress_rises_to_the_whole(tonga):
    _, shares = tonga
    assert shares == sorted(shares)
    assert shares[0] < 0.1 < shares[-1] == 1


def test_the_domain_holds_the_way_round_a_continent():
    off_durban, walvis_bay = Quake(-30, 32, 10, 7), (-22.95, 14.48)
    grid = domain.choose(off_durban, fault_of(off_durban), [walvis_bay], None).ocean.grid
    assert -55 < grid.latitudes[0] < -43  # Cape Agulhas is at 35°S.


def test_a_given_mechanism_replaces_the_worst_case():
    worst = simulate(Order(BLACK_SEA, [YALTA]))
    given = simulate(Order(Quake(44.0, 34.3, 15, 7.2, Mechanism(60, 90, 0)), [YALTA]))
    assert given.heights[0].max_beach < worst.heights[0].max_beach / 3
    assert given.source.startswith("The given mechanism (strike 60°")


def test_a_place_behind_a_wide_shelf_is_marked_as_sampled_far_away():
    yalta, sulina = simulate(Order(BLACK_SEA, [YALTA, (45.2, 29.75)])).heights
    assert yalta.sampled_km < 50 < sulina.sampled_km
    assert (yalta.sampled_far, sulina.sampled_far, sulina.over_source) == (False, True, False)


def test_an_earthquake_far_inland_reaches_nothing():
    simulation = simulate(Order(Quake(48, 20, 10, 8), [YALTA]))
    assert (simulation.heights, simulation.peaks) == ([Heights()], None)


@pytest.mark.parametrize("quake", [Quake(44.0, 34.3, 10, 1), Quake(44.0, 34.3, 700, 6)])
def test_a_tiny_or_very_deep_earthquake_leaves_the_sea_calm(quake):
    (heights,) = simulate(Order(quake, [YALTA])).heights
    assert heights.max_beach < 0.005
    assert heights.t1 is None


def test_surveys_stand_over_the_built_in_depths_and_the_later_over_the_earlier():
    base = Grid(np.full((20, 20), 1000, np.int16), south=90 * 60, west=359 * 60, step=6)
    wide = Raster(np.full((60, 60), 300, np.float32), south=0.5, west=179.5, step=1 / 60)
    island = Raster(np.full((12, 12), -5, np.float32), south=1, west=-179.9, step=1 / 60)
    island.values[:, 6:] = np.nan
    grid = surveys.overlay(base, [wide, island], seconds=3600)

    assert (grid.step, grid.depth.shape) == (1, (120, 120))
    assert [grid.depth[node] for node in [(5, 5), (45, 45), (66, 69), (66, 75)]] == [
        1000,
        300,
        0,
        300,
    ]


def test_a_run_too_long_for_a_finer_grid_still_takes_the_surveys_depths():
    base = Grid(np.full((20, 20), 1000, np.int16), south=90 * 60, west=180 * 60, step=6)
    survey = Raster(np.full((60, 60), 300, np.float32), south=0.5, west=0.5, step=1 / 60)
    grid = surveys.overlay(base, [survey], seconds=1e12)
    assert (grid.step, grid.depth[10, 10], grid.depth[0, 0]) == (6, 300, 1000)


def test_the_picture_is_in_the_projection_of_a_web_map():
    values = np.full((60, 2), np.nan, np.float32)
    values[30:, 0], values[:, 1] = 2, 0.001
    picture = Image.open(io.BytesIO(pictures.png(Raster(values, south=0, west=10, step=1))))
    opaque = np.array(picture.convert("RGBA"))[..., 3] > 0

    assert opaque[0, 0]
    assert opaque[:, 0].mean() == pytest.approx(0.583, abs=0.01)  # 30°N to 60°N, of 0° to 60°N.
    assert not opaque[:, 1].any()
