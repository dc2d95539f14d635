import math

import numpy as np
import pytest

from forecast.geometry import distance_km, distances_km
from forecast.grids import GRAVITY, Grid
from forecast.waves.equations import Ocean
from forecast.waves.propagation import propagate

DEPTH = 4000
SPEED = math.sqrt(GRAVITY * DEPTH)


def sea(rows, columns, south=-10, west=0, step=6):
    depth = np.full((rows, columns), DEPTH, np.int16)
    return Grid(depth, (south + 90) * 60, (west + 180) * 60, step)


def hump(grid, lat, lon, radius_km=60):
    km = distances_km(lat, lon, grid.latitudes[:, None], grid.longitudes)
    shape = np.exp(-((km / radius_km) ** 2)) * (km < 4 * radius_km) * (grid.depth > 0)
    return shape.astype(np.float32)


def rough_sea(**place):
    grid = sea(150, 170, **place)
    random = np.random.default_rng(0)
    grid.depth[:] = random.integers(10, 8000, grid.depth.shape)
    grid.depth[random.random(grid.depth.shape) < 0.1] = 0
    return grid


def volume(grid, surface):
    return float((surface * np.cos(np.radians(grid.latitudes))[:, None]).sum())


@pytest.mark.parametrize("south", [40, 74])
def test_a_closed_sea_keeps_its_volume_and_stays_stable_among_islands_and_by_the_pole(south):
    grid = rough_sea(south=south)
    start = hump(grid, south + 7, 8)
    run = propagate(Ocean(grid, is_open=False), start, 6 * 3600)

    assert volume(grid, run.surface) == pytest.approx(volume(grid, start), rel=1e-4)
    assert abs(run.surface).max() < start.max()
    assert abs(run.surface[grid.depth == 0]).max() < 1e-9


@pytest.mark.parametrize("direction", [(1, 0), (-1, 0), (0, 2), (1, -1)])
def test_a_crest_travels_at_the_analytic_speed_in_any_direction_on_the_sphere(direction):
    grid = sea(300, 500, south=35)
    nodes = [(150 + direction[0] * cells, 250 + direction[1] * cells) for cells in (40, 100)]
    run = propagate(Ocean(grid, is_open=True), hump(grid, 50, 25, 80), 8000, nodes)

    near, far = (distance_km(50, 25, grid.latitudes[j], grid.longitudes[i]) for j, i in nodes)
    early, late = run.levels.argmax(axis=0) * run.step_seconds
    assert (far - near) * 1000 / (late - early) == pytest.approx(SPEED, rel=0.01)


def test_a_crest_falls_with_the_square_root_of_distance():
    grid = sea(300, 300, south=-15)
    run = propagate(Ocean(grid, is_open=True), hump(grid, 0, 15), 8000)
    assert run.peak[150, 180] / run.peak[150, 270] == pytest.approx(2, rel=0.05)


def test_a_wave_on_a_gentle_slope_grows_by_greens_law():
    channel = sea(1, 900, south=0, step=1)
    channel.depth[:] = np.interp(np.arange(900), [200, 800], [DEPTH, DEPTH / 16])
    run = propagate(Ocean(channel, is_open=False), hump(channel, 0, 0, 40), 13_000)
    assert run.peak[0, 810] / run.peak[0, 150] == pytest.approx(2, rel=0.05)


def test_open_edges_send_back_little_of_what_walls_would():
    small, large = sea(140, 140, south=-7, west=-7), sea(400, 400, south=-20, west=-20)

    def record(grid, is_open):
        middle = len(grid.depth) // 2
        nodes = [(middle + north, middle + east) for north, east in [(0, 30), (-30, 0), (30, 30)]]
        return propagate(Ocean(grid, is_open), hump(grid, 0, 0), 10_000, nodes)

    def echo(run):
        unbounded = record(large, True)
        clock, own = (np.arange(len(r.levels)) * r.step_seconds for r in (unbounded, run))
        return max(
            abs(np.interp(own, clock, free) - levels)[own < 10_000].max() / free.max()
            for free, levels in zip(unbounded.levels.T, run.levels.T, strict=True)
        )

    assert echo(record(small, True)) < 0.1
    assert echo(record(small, False)) > 0.7


def test_the_north_pole_is_no_open_edge():
    arctic = sea(100, 300, south=80, west=-15)
    run = propagate(Ocean(arctic, is_open=True), hump(arctic, 88, 0, 60), 1500)
    assert run.peak[-1, 150] > 0.1


def test_round_the_globe_the_wave_crosses_the_seam_as_if_there_were_none():
    globe = sea(61, 360, south=-30, west=-180, step=60)
    ocean = Ocean(globe, is_open=True)
    at_seam = propagate(ocean, hump(globe, 0, 175, 400), 20_000).peak
    opposite = propagate(ocean, hump(globe, 0, -5, 400), 20_000).peak

    assert at_seam[30, 15] > 0.05
    np.testing.assert_allclose(at_seam, np.roll(opposite, 180, axis=1), atol=1e-5)


@pytest.mark.parametrize("threads", [2, 3, 16])
def test_the_number_of_threads_changes_no_digit(threads):
    grid = rough_sea()
    nodes = [(row, 80) for row in range(150)]
    alone, shared = (
        propagate(Ocean(grid, is_open=True), hump(grid, -3, 8), 9000, nodes, threads=count)
        for count in (1, threads)
    )
    np.testing.assert_array_equal(shared.peak, alone.peak)
    np.testing.assert_array_equal(shared.levels, alone.levels)
    np.testing.assert_array_equal(
        shared.levels.max(axis=0)[30:120] > 1e-6, grid.depth[30:120, 80] > 0
    )


def test_skipping_still_water_loses_nothing():
    grid = rough_sea()
    ocean, start = Ocean(grid, is_open=False), hump(grid, -7, 3)
    # Raising the whole sea moves no water, but leaves no tile still.
    everywhere = propagate(ocean, start + np.float32(0.01), 9000).peak - 0.01
    np.testing.assert_allclose(propagate(ocean, start, 9000).peak, everywhere, atol=2e-5)
