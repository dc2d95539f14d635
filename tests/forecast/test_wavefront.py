import numpy as np
import pytest

from forecast.geometry import distances_km
from forecast.grids import GRAVITY, Grid
from forecast.wavefront import spread

DEPTH_M = 4000


def ocean_planet():
    return Grid(np.full((181, 360), DEPTH_M, np.int16), south=0, west=0, step=60)


def spread_from(grid, row, column, until=None):
    seconds = np.full(grid.depth.shape, np.inf, np.float32)
    seconds[row, column] = 0
    spread(grid, seconds, until)
    return seconds


@pytest.mark.parametrize(("lat", "lon"), [(0, 0), (38, 179), (-60, -180), (75, 20), (90, 0)])
def test_an_ocean_of_even_depth_gives_great_circle_times(lat, lon):
    grid = ocean_planet()
    km = distances_km(lat, lon, grid.latitudes[:, None], grid.longitudes)
    far = km > 1500
    exact = km[far] * 1000 / np.sqrt(GRAVITY * DEPTH_M)

    error = spread_from(grid, lat + 90, lon + 180)[far] / exact - 1

    assert abs(error).max() < (0.015 if lat > 70 else 0.01)
    assert abs(error).mean() < 0.005


def test_a_sloping_bottom_gives_the_analytic_time():
    depth = np.repeat(np.arange(100, 4101, 10, dtype=np.int16)[:, None], 5, axis=1)
    grid = Grid(depth, south=5400, west=0, step=1)
    slope = 10 / 1853.25
    exact = 2 * (np.sqrt(4100) - np.sqrt(100)) / (slope * np.sqrt(GRAVITY))
    assert spread_from(grid, -1, 2)[0, 2] == pytest.approx(exact, rel=0.001)


def test_no_move_jumps_a_wall_one_cell_thick_even_at_its_corners():
    grid = ocean_planet()
    north, east = np.ogrid[-140:41, -180:180]
    ring = abs(north) + abs(east)
    grid.depth[ring == 20] = 0
    assert (np.isfinite(spread_from(grid, 140, 180)) == (ring < 20)).all()


def test_stopping_early_changes_no_time_that_was_asked_for():
    grid = ocean_planet()
    goals = np.ravel_multi_index(([100, 95, 70], [200, 181, 170]), grid.depth.shape)
    whole, part = spread_from(grid, 90, 180), spread_from(grid, 90, 180, goals)
    assert (part.ravel()[goals] == whole.ravel()[goals]).all()
    assert np.isinf(part[90, 0])
