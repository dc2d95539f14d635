"""The first and last legs of a wave's way, solved on patches of the one-minute sea mask.

A grid's nodes are kilometres apart and miss harbours, fjords and narrow gulfs. A patch joins such
a place to the nodes by water, so that no wave reaches it across a headland or an isthmus.
"""

import math
from dataclasses import dataclass

import numpy as np

from forecast import sea_mask
from forecast.geometry import distances_km
from forecast.grids import SHALLOWEST_M, Grid
from forecast.sea_mask import COLUMNS, PER_DEGREE, ROWS, Integers
from forecast.wavefront import Seconds, spread


@dataclass(frozen=True)
class Links:
    """Flat indices of a grid's nodes, and the seconds between each and some place."""

    nodes: Integers
    seconds: Seconds


@dataclass(frozen=True)
class Patch:
    """Seconds from one place to each square minute of the sea around it."""

    grid: Grid
    seconds: Seconds

    def links_to(self, coarse: Grid) -> Links:
        """Return the wet nodes of a coarser grid that the patch has reached."""
        height, width = coarse.depth.shape
        rows, off_row = np.divmod(self.grid.rows - coarse.south, coarse.step)
        columns, off_column = np.divmod((self.grid.columns - coarse.west) % COLUMNS, coarse.step)
        on_row = (off_row == 0) & (rows >= 0) & (rows < height)
        on_column = (off_column == 0) & (columns < width)
        nodes = rows[on_row, None] * width + columns[on_column]
        seconds = self.seconds[on_row][:, on_column]
        usable = np.isfinite(seconds) & (coarse.depth.ravel()[nodes] > 0)
        return Links(nodes[usable], seconds[usable])

    def seconds_at(self, rows: Integers, columns: Integers) -> float:
        """Return the earliest time at the given cells of the sea mask, infinite off the patch."""
        height, width = self.seconds.shape
        rows, columns = rows - self.grid.south, (columns - self.grid.west) % COLUMNS
        inside = (rows >= 0) & (rows < height) & (columns < width)
        return float(self.seconds[rows[inside], columns[inside]].min(initial=np.inf))


def cut_patch(coarse: Grid, lat: float, lon: float, reach: int) -> Grid:
    """Return the sea within ``reach`` nautical miles of a place, with depths from a grid."""
    row, column = sea_mask.row_of(lat), sea_mask.column_of(lon)
    sideways = min(math.ceil(reach / math.cos(math.radians(lat))), 10 * PER_DEGREE) + 1
    rows = np.arange(max(row - reach, 0), min(row + reach + 1, ROWS))
    columns = np.arange(column - sideways, column + sideways + 1)
    sea = sea_mask.codes_at(rows[:, None], columns) != sea_mask.LAND
    sea[:, [0, -1]] = False  # The solver wraps round in longitude.
    depth = np.maximum(coarse.depth_at(rows, columns), SHALLOWEST_M) * sea
    return Grid(depth.round().astype(np.int16), int(rows[0]), int(columns[0]), step=1)


def spread_from_disc(patch: Grid, lat: float, lon: float, radius_km: float) -> Patch:
    """Start a wave on all the water within a radius, and follow it over the patch."""
    km = distances_km(lat, lon, patch.latitudes[:, None], patch.longitudes)
    seconds = np.where(km <= radius_km, np.float32(0), np.float32(np.inf))
    spread(patch, seconds)
    return Patch(patch, seconds)
