"""The linear shallow-water equations on a sphere, as coefficients for the kernel."""

import math
from dataclasses import dataclass

import numpy as np

from forecast.geometry import KM_PER_DEGREE
from forecast.grids import GRAVITY, Grid
from forecast.sea_mask import COLUMNS, PER_DEGREE
from forecast.waves.kernel import Field, Water

SPONGE_CELLS = 20
_SPONGE_STRENGTH = 0.3  # The loss per step at the very edge.
_COURANT = 0.95
# Cells narrow towards a pole, and the time step with them. Past this latitude it is the wave that
# is slowed instead, from east to west, as far as stability demands.
POLAR_LATITUDE = 80
_AT_THE_POLE = 89.8
# Still water stands this high. Ahead of a wave the numbers then round to nothing, and never grow
# so small that processors handle them slowly.
_STILL_M = 1e-12


@dataclass(frozen=True, eq=False)
class Ocean:
    """A grid, whose edges either let waves out or are walls. One round the globe has no sides."""

    grid: Grid
    is_open: bool

    @property
    def wraps(self) -> bool:
        return len(self.grid.columns) * self.grid.step == COLUMNS


def set_up(ocean: Ocean, surface: Field) -> tuple[Water, float]:
    """Return water at rest in the given shape, and the longest time step that is stable."""
    grid = ocean.grid
    height, width = grid.depth.shape
    half_step = grid.step / PER_DEGREE / 2
    cell_widths, face_widths = (
        np.cos(np.radians(grid.latitudes + shift)).clip(min=1e-4).astype(np.float32)[:, None]
        for shift in (0, half_step)
    )
    east_gain = _face_depths(grid, axis=1, wraps=ocean.wraps) / cell_widths
    north_gain = _face_depths(grid, axis=0, wraps=False) * face_widths
    scale = _limit_for_stability(east_gain, north_gain, cell_widths, grid)
    seconds = 2 * half_step * KM_PER_DEGREE * 1000 * math.sqrt(scale / GRAVITY)
    east_gain *= scale
    north_gain *= scale

    row_damping = _sponge(height, ocean.is_open)
    if grid.latitudes[-1] > _AT_THE_POLE:  # There is nothing beyond it to let a wave out to.
        row_damping[-1 - SPONGE_CELLS : -1] = 1

    level = np.pad(surface, 1) + np.float32(_STILL_M)
    # Flows are half a step behind the level, and these are zero when it starts.
    water = Water(
        surface=level,
        peak=level.copy(),
        east=np.pad(east_gain * (np.roll(surface, -1, axis=1) - surface) / 2, 1),
        north=np.pad(north_gain * (np.roll(surface, -1, axis=0) - surface) / 2, 1),
        east_gain=np.pad(east_gain, 1),
        north_gain=np.pad(north_gain, 1),
        per_area=np.pad(1 / cell_widths[:, 0], 1),
        row_damping=row_damping,
        column_damping=_sponge(width, ocean.is_open and not ocean.wraps),
    )
    return water, seconds


def _face_depths(grid: Grid, *, axis: int, wraps: bool) -> Field:
    """Return the depth between each cell and the next, which is 0 at a coast."""
    here = grid.depth.astype(np.float32)
    beyond = np.roll(here, -1, axis)
    if not wraps:
        beyond.swapaxes(0, axis)[-1] = 0
    return np.where((here > 0) & (beyond > 0), (here + beyond) / 2, np.float32(0))


def _limit_for_stability(east: Field, north: Field, cell_widths: Field, grid: Grid) -> float:
    """Return the factor that keeps each cell's four gains within twice its area.

    Polar rows do not count in full. Their eastward gains are cut to fit, in place.
    """
    zonal, meridional = (
        (gain + np.roll(gain, 1, axis)) / cell_widths for gain, axis in ((east, 1), (north, 0))
    )
    polar = abs(grid.latitudes) > POLAR_LATITUDE
    relief = np.minimum(cell_widths / math.cos(math.radians(POLAR_LATITUDE)), 1) ** 2
    stiffest = max(float((zonal * relief + meridional).max()), 1)
    room = stiffest - meridional[polar].max(axis=1, keepdims=True)
    east[polar] = np.minimum(east[polar], room * cell_widths[polar] / 2)
    return 2 * _COURANT**2 / stiffest


def _sponge(cells: int, is_open: bool) -> Field:
    """Damping the level and the flow alike swallows a wave that meets the edge, without echo."""
    from_edge = np.minimum(np.arange(cells), np.arange(cells)[::-1])
    within = np.clip(1 - from_edge / SPONGE_CELLS, 0, 1) * is_open
    return np.pad(1 - _SPONGE_STRENGTH * within**2, 1).astype(np.float32)
