import numpy as np
import pytest

from forecast.grids import Grid
from forecast.waves import shore

MINUTES = np.arange(400.0)


def train(*crests):
    """Half-waves of ten minutes each from minute 30, in metres offshore."""
    levels = np.zeros_like(MINUTES)
    for n, crest in enumerate(crests):
        levels[30 + 10 * n : 40 + 10 * n] = crest * np.sin(np.arange(10) * np.pi / 10)
    return levels


def read(levels):
    return shore.heights_from(levels, MINUTES, depth_m=256, threshold_m=0.5)


def test_the_fields_are_those_of_the_service_definition():
    heights = read(train(0.05, -0.3, 0.25, -0.1, 0.15, -0.2, 0.1))

    assert (heights.max_deep, heights.depth, heights.max_beach) == (0.25, 256, 1.0)
    assert heights.t1 == 31
    assert heights.t2 == 42  # A trough counts here,
    assert heights.t3 == 55
    assert heights.t4 == 75  # but not here.
    assert not heights.ongoing


def test_a_wave_under_the_threshold_has_no_t2_or_t4():
    heights = read(train(-0.002, 0.003))
    assert (heights.t1, heights.t2, heights.t3, heights.t4) == (32, None, 45, None)


def test_a_calm_sea_has_no_times():
    heights = read(train(0.0001))
    assert (heights.max_beach, heights.t1, heights.t3) == (0, None, None)


def test_a_t4_at_the_end_of_the_run_is_marked():
    assert read(train(*[0.2, -0.2] * 18)).ongoing


@pytest.fixture
def shelf():
    depth = np.tile(np.array([4000] * 4 + [0] + [20, 40, 90, 500, 1500] + [3000] * 10), (21, 1))
    return Grid(depth.astype(np.int16), south=89 * 60, west=180 * 60, step=6)


def test_the_offshore_node_is_deep_enough_and_not_across_land(shelf):
    assert shore.offshore_node(shelf, 0, 0.5) == (10, 9)


def test_on_a_wide_shelf_it_is_the_deepest_within_reach(shelf):
    shelf.depth[:, 8:] = 50
    _, column = shore.offshore_node(shelf, 0, 0.5)
    assert shelf.depth[10, column] == 90
