"""Spreads a wavefront over a grid: Dijkstra's shortest paths, compiled by numba."""

import math

import numpy as np
from numpy.typing import NDArray

from forecast.compiling import compiled
from forecast.geometry import KM_PER_DEGREE, Floats
from forecast.grids import Grid
from forecast.sea_mask import PER_DEGREE, Integers
from forecast.stencils import Stencils, stencils

Seconds = NDArray[np.float32]


def spread(grid: Grid, seconds: Seconds, until: Integers | None = None) -> None:
    """Fill in first arrivals, starting from the wet nodes whose ``seconds`` are finite.

    With ``until``, stop once the nodes with these flat indices have their final times.
    """
    seconds[grid.depth <= 0] = np.inf
    goals = np.empty(0, np.int64) if until is None else until.astype(np.int64)
    step_km = grid.step / PER_DEGREE * KM_PER_DEGREE
    _dijkstra(seconds, grid.slowness, grid.latitudes, step_km, stencils(), goals)


@compiled
def _dijkstra(
    seconds: Seconds,
    slowness: NDArray[np.float32],
    latitudes: Floats,
    step_km: float,
    stencil: Stencils,
    goals: NDArray[np.int64],
) -> None:
    first_move, moves, first_cell, cells, shares = stencil
    height, width = seconds.shape
    times = seconds.reshape(-1)
    cell_widths = np.cos(np.radians(latitudes))
    # A binary heap of nodes that counts from 1, so that a slot of 0 means "not in the heap".
    heap = np.empty(times.size + 1, np.int32)
    keys = np.empty(times.size + 1, np.float32)
    slots = np.zeros(times.size, np.int32)
    size = reached = 0
    for node in range(times.size):
        if times[node] < np.inf:
            size += 1
            _rise(heap, keys, slots, size, node, times[node])

    while size:
        node, now = int(heap[1]), keys[1]
        size -= 1
        _sink(heap, keys, slots, size)
        while reached < goals.size and times[goals[reached]] <= now:
            reached += 1
        if goals.size and reached == goals.size:
            return

        row, column = divmod(node, width)
        band = int(abs(latitudes[row]) + 0.5)
        for move in range(first_move[band], first_move[band + 1]):
            north, east = moves[move, 0], moves[move, 1]
            to_row, to_column = row + north, _wrapped(column + east, width)
            if not (0 <= to_row < height and 0 <= to_column < width):
                continue
            if seconds[to_row, to_column] <= now or slowness[to_row, to_column] == np.inf:
                continue
            pace = np.float32(0)
            for cell in range(first_cell[move], first_cell[move + 1]):
                crossed = _wrapped(column + cells[cell, 1], width)
                pace += shares[cell] * slowness[row + cells[cell, 0], crossed]
            across = east * (cell_widths[row] + cell_widths[to_row]) / 2
            arrival = np.float32(now + pace * step_km * math.sqrt(north * north + across * across))
            neighbour = to_row * width + to_column
            if arrival < times[neighbour]:
                times[neighbour] = arrival
                if not slots[neighbour]:
                    size += 1
                    slots[neighbour] = size
                _rise(heap, keys, slots, slots[neighbour], neighbour, arrival)


@compiled
def _wrapped(column: int, width: int) -> int:
    if column < 0:
        return column + width
    return column - width if column >= width else column


@compiled
def _rise(
    heap: Integers, keys: Seconds, slots: Integers, slot: int, node: int, key: np.float32
) -> None:
    """Put a node into the heap at ``slot``, or as far above it as its key deserves."""
    while slot > 1 and keys[slot >> 1] > key:
        heap[slot], keys[slot] = heap[slot >> 1], keys[slot >> 1]
        slots[heap[slot]] = slot
        slot >>= 1
    heap[slot], keys[slot], slots[node] = node, key, slot


@compiled
def _sink(heap: Integers, keys: Seconds, slots: Integers, size: int) -> None:
    """Replace the top of the heap with the node that has just fallen off its end."""
    node, key = heap[size + 1], keys[size + 1]
    slot, child = 1, 2
    while child <= size:
        child += child < size and keys[child + 1] < keys[child]
        if key <= keys[child]:
            break
        heap[slot], keys[slot] = heap[child], keys[child]
        slots[heap[slot]] = slot
        slot, child = child, 2 * child
    heap[slot], keys[slot], slots[node] = node, key, slot
