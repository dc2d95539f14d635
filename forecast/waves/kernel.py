"""The inner loops of the linear shallow-water equations, leapfrogged on a staggered grid.

The loops are short of memory bandwidth, not of arithmetic. So a sweep takes each row through a
whole round of time steps while it is in the processor's cache, each step one row behind the last.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from forecast.compiling import compiled

Field = NDArray[np.float32]
Indices = NDArray[np.int64]

STEPS_PER_ROUND = 16
# The scheme carries nothing further than one cell a step, so no round takes a wave past a tile.
TILE = STEPS_PER_ROUND


class Water(NamedTuple):
    """Fields have a spare row and column on each side. The columns join east to west."""

    surface: Field
    peak: Field
    east: Field  # What flows in one step through each cell's eastern face,
    north: Field  # and through its northern one.
    east_gain: Field  # How much a difference in level adds to that flow.
    north_gain: Field
    per_area: Field  # By row.
    row_damping: Field
    column_damping: Field


class Gauges(NamedTuple):
    """Cells whose level is noted at each step, in order of row."""

    first_of_row: Indices
    columns: Indices
    levels: Field  # By step of the round, and gauge.


class Spans(NamedTuple):
    """The columns to update, as ranges for each row of tiles."""

    first_of_row: Indices
    starts: Indices
    stops: Indices


@compiled
def sweep(
    water: Water, spans: Spans, gauges: Gauges, south: int, north: int, is_seam: bool
) -> None:
    """Take the rows from ``south`` to ``north`` through a round, as far as they can go alone.

    A band loses a row on each side at every step, for want of its neighbours, so bands can be
    swept at the same time. A seam starts empty between two bands, and widens to finish those rows.
    """
    surface, peak, east, north_flow, east_gain, north_gain, per_area, by_row, by_column = water
    first_span, starts, stops = spans
    first_gauge, gauge_columns, levels = gauges
    height, width = surface.shape[0] - 2, surface.shape[1] - 2
    # Unsigned indices cannot count from the end, which lets the compiler use vector instructions.
    one = np.uint64(1)
    for lead in range(south - 1, north + 2 * STEPS_PER_ROUND):
        for step in range(STEPS_PER_ROUND):
            row = lead - step
            first = south - 1 - step if is_seam else south + step
            stop = north + step if is_seam else north - 1 - step
            if not 1 <= row <= height:
                continue
            j, damping, shrink = np.uint64(row), by_row[row], per_area[row]
            own_spans = range(first_span[(row - 1) // TILE], first_span[(row - 1) // TILE + 1])

            if first <= row < stop:
                surface[row, width + 1] = surface[row, 1]
                for span in own_spans:
                    for i in range(np.uint64(starts[span]), np.uint64(stops[span])):
                        here = surface[j, i]
                        eastward = east_gain[j, i] * (here - surface[j, i + one])
                        northward = north_gain[j, i] * (here - surface[j + one, i])
                        east[j, i] = (east[j, i] + eastward) * by_column[i]
                        north_flow[j, i] = (north_flow[j, i] + northward) * damping
                east[row, 0] = east[row, width]

            if first <= row <= stop if is_seam else first < row < stop:
                for span in own_spans:
                    for i in range(np.uint64(starts[span]), np.uint64(stops[span])):
                        zonal = east[j, i] - east[j, i - one]
                        outflow = zonal + north_flow[j, i] - north_flow[j - one, i]
                        level = (surface[j, i] - outflow * shrink) * damping * by_column[i]
                        surface[j, i] = level
                        peak[j, i] = max(peak[j, i], level)
                for gauge in range(first_gauge[row], first_gauge[row + 1]):
                    levels[step, gauge] = surface[row, gauge_columns[gauge]]


@compiled
def follow_wave(
    surface: Field, live: NDArray[np.bool_], stirred: NDArray[np.bool_], still: float
) -> None:
    """Mark the live tiles in which the level has moved, and bring their neighbours to life."""
    rows, columns = live.shape
    for row, column in np.argwhere(live & ~stirred):
        south, west = 1 + row * TILE, 1 + column * TILE
        if np.abs(surface[south : south + TILE, west : west + TILE]).max() > still:
            stirred[row, column] = True
            # The last tile of a row may be narrow, so the wave may cross it within a round.
            west_reach, east_reach = 1 + (column == 0), 1 + (column == columns - 2)
            for beside in range(column - west_reach, column + east_reach + 1):
                live[max(row - 1, 0) : min(row + 2, rows), beside % columns] = True
