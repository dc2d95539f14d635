"""Depths on regular grids whose nodes are cells of the sea mask."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from forecast.basins import Basin
from forecast.bundle import DATA
from forecast.geometry import Floats
from forecast.sea_mask import COLUMNS, PER_DEGREE, Integers

GRAVITY = 9.81
# Shallower water is below what the data resolve, and a wave there outruns the linear theory.
SHALLOWEST_M = 10


@dataclass(frozen=True, eq=False)
class Grid:
    """Metres of water at each node, from the south-west corner.

    Land is 0. Water that the grid is too coarse to reach, such as a fjord, has its depth negated.
    ``south``, ``west`` and ``step`` count the sea mask's rows and columns, which are minutes.
    """

    depth: NDArray[np.int16]
    south: int
    west: int
    step: int

    @cached_property
    def rows(self) -> Integers:
        return self.south + self.step * np.arange(self.depth.shape[0])

    @cached_property
    def columns(self) -> Integers:
        return self.west + self.step * np.arange(self.depth.shape[1])

    @property
    def latitudes(self) -> Floats:
        return self.rows / PER_DEGREE - 90

    @property
    def longitudes(self) -> Floats:
        return self.columns / PER_DEGREE - 180

    @cached_property
    def slowness(self) -> NDArray[np.float32]:
        """Seconds that a long wave takes per kilometre; infinite where it cannot go."""
        # In place, because the globe's array is 26 MB.
        speed = self.depth.astype(np.float32)
        np.maximum(speed, 0, out=speed)
        speed *= GRAVITY
        np.sqrt(speed, out=speed)
        with np.errstate(divide="ignore"):
            np.divide(1000, speed, out=speed)
        return speed

    def depth_at(self, rows: Integers, columns: Integers) -> Floats:
        """Interpolate the depth where the sea mask's given rows and columns cross."""
        height, width = self.depth.shape
        row, up = np.divmod((rows - self.south) / self.step, 1)
        column, across = np.divmod((columns - self.west) % COLUMNS / self.step, 1)
        below, above = (np.clip(row + n, 0, height - 1).astype(int)[:, None] for n in (0, 1))
        left, right = (
            np.minimum((column + n) % (COLUMNS // self.step), width - 1).astype(int) for n in (0, 1)
        )
        lower, upper = (
            abs(self.depth[side, left]) * (1 - across) + abs(self.depth[side, right]) * across
            for side in (below, above)
        )
        depth: Floats = lower + (upper - lower) * up[:, None]
        return depth


def grid_file(basin: Basin | None) -> Path:
    return DATA / f"depth_{basin or 'globe'}.npz"


@cache
def load_grid(basin: Basin | None) -> Grid:
    """Return the grid of a NEAM basin, or of the globe."""
    with np.load(grid_file(basin)) as data:
        return Grid(data["depth"], *data["place"].tolist())
