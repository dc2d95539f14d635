"""Lays a centre's own bathymetry over the built-in depths, on as fine a grid as is affordable."""

import math
from collections.abc import Sequence

import numpy as np

from forecast.grids import SHALLOWEST_M, Grid
from forecast.sea_mask import PER_DEGREE
from forecast.waves.rasters import Raster

STEPS = (1, 2, 3, 6)  # Minutes of arc.
MOST_CELLS = 5_000_000
MOST_UPDATES = 1e11  # Of one cell by one time step: a minute or two.
_SECONDS_PER_MINUTE_OF_ARC = 4  # A typical time step.
_MOST_SAMPLES = 4  # Each way, in a cell.


def covers(survey: Raster, grid: Grid) -> bool:
    return bool(np.isfinite(survey.at(grid.latitudes, grid.longitudes)).any())


def overlay(base: Grid, surveys: Sequence[Raster], seconds: float) -> Grid:
    """Surveys hold metres of water, negative on land. A later one stands over an earlier."""
    step = _step(base, min(survey.step for survey in surveys) * PER_DEGREE, seconds)
    grid = _resampled(base, step)
    for survey in surveys:
        depth, wet = _averaged(survey, grid)
        known = np.isfinite(depth)
        if step == base.step:  # The built-in coast has its straits open and isthmuses closed.
            known &= wet & (grid.depth > 0)
        grid.depth[known] = np.where(wet, depth.clip(min=SHALLOWEST_M), 0)[known].round()
    return grid


def _step(base: Grid, survey_minutes: float, seconds: float) -> int:
    for step in STEPS:
        cells = base.depth.size * (base.step / step) ** 2
        updates = cells * seconds / (_SECONDS_PER_MINUTE_OF_ARC * step)
        if step >= round(survey_minutes) and cells <= MOST_CELLS and updates <= MOST_UPDATES:
            return min(step, base.step)
    return base.step


def _resampled(base: Grid, step: int) -> Grid:
    rows, columns = (np.arange(size * base.step // step) * step for size in base.depth.shape)
    nearest = (
        np.minimum((minutes + base.step // 2) // base.step, size - 1)
        for minutes, size in zip((rows, columns), base.depth.shape, strict=True)
    )
    wet = base.depth[np.ix_(*nearest)] > 0
    depth = base.depth_at(base.south + rows, base.west + columns).clip(min=SHALLOWEST_M)
    return Grid((depth * wet).round().astype(np.int16), base.south, base.west, step)


def _averaged(survey: Raster, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """Return each cell's mean depth of water, NaN unless all of it is known, and if most is wet."""
    degrees = grid.step / PER_DEGREE
    samples = min(math.ceil(degrees / survey.step), _MOST_SAMPLES)
    offsets = ((np.arange(samples) + 0.5) / samples - 0.5) * degrees
    total, wet = np.zeros((2, *grid.depth.shape), np.float32)
    for north in offsets:
        for east in offsets:
            depth = survey.at(grid.latitudes + north, grid.longitudes + east)
            total += depth.clip(min=0)
            wet += depth > 0
    return total / wet.clip(min=1), wet >= samples**2 / 2
