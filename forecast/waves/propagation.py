"""Carries a wave over an ocean, on all cores, and only where the wave has reached."""

import math
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from forecast.waves import kernel
from forecast.waves.equations import Ocean, set_up
from forecast.waves.kernel import STEPS_PER_ROUND, TILE, Field, Gauges, Spans

Node = tuple[int, int]  # Row and column.
Tiles = NDArray[np.bool_]

# Water counts as still until it moves by this share of the source's height.
_STILL = 1e-6
_NARROWEST_BAND = 2 * STEPS_PER_ROUND + 2  # Else its two seams would meet.


@dataclass(frozen=True, eq=False)
class Propagation:
    surface: Field  # At the end.
    peak: Field
    levels: Field  # By step, from time 0, and gauge.
    step_seconds: float


def propagate(
    ocean: Ocean,
    surface: Field,
    seconds: float,
    nodes: Sequence[Node] = (),
    *,
    progress: Callable[[float], None] = lambda share: None,
    threads: int | None = None,
) -> Propagation:
    """Run for at least ``seconds``, noting the level at some nodes. Threads change no digit."""
    water, step_seconds = set_up(ocean, surface)
    height, width = surface.shape
    gauges, gauge_of_node = _gauges(nodes, height, width)
    levels = [np.array([[surface[node] for node in nodes]], np.float32)]
    still = _STILL * float(abs(surface).max())
    wet = _tiles(ocean.grid.depth > 0)
    live, stirred = _tiles(surface != 0), np.zeros_like(wet)
    threads = threads or _cores()
    rounds = math.ceil(seconds / step_seconds / STEPS_PER_ROUND)
    with ThreadPoolExecutor(threads, "waves") as pool:
        for done in range(rounds):
            kernel.follow_wave(water.surface, live, stirred, still)
            live &= wet
            sweep = partial(kernel.sweep, water, _spans(live, width), gauges)
            edges = _band_edges(live, height, threads)
            others = [
                pool.submit(sweep, south, north, False) for south, north in pairwise(edges[1:])
            ]
            sweep(edges[0], edges[1], False)
            for band in others:
                band.result()
            for edge in edges[1:-1]:
                sweep(edge, edge, True)
            levels.append(gauges.levels[:, gauge_of_node])
            progress((done + 1) / rounds)
    inner = np.s_[1:-1, 1:-1]
    return Propagation(water.surface[inner], water.peak[inner], np.vstack(levels), step_seconds)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _gauges(nodes: Sequence[Node], height: int, width: int) -> tuple[Gauges, NDArray[np.intp]]:
    flat = np.array([row * width + column for row, column in nodes], np.int64)
    cells, gauge_of_node = np.unique(flat, return_inverse=True)
    rows, columns = np.divmod(cells, width)
    first_of_row = (rows + 1).searchsorted(np.arange(height + 2))
    levels = np.zeros((STEPS_PER_ROUND, cells.size), np.float32)
    return Gauges(first_of_row, columns + 1, levels), gauge_of_node


def _tiles(cells: Tiles) -> Tiles:
    for axis in (0, 1):
        cells = np.logical_or.reduceat(cells, np.arange(0, cells.shape[axis], TILE), axis)
    return cells


def _spans(live: Tiles, width: int) -> Spans:
    rows, columns = np.nonzero(np.diff(live, axis=1, prepend=False, append=False))
    ends = np.minimum(columns * TILE, width) + 1
    first_of_row = rows[::2].searchsorted(np.arange(len(live) + 1))
    return Spans(first_of_row, ends[::2].copy(), ends[1::2].copy())


def _band_edges(live: Tiles, height: int, threads: int) -> list[int]:
    """Share out the live tiles evenly. The outer bands overhang the grid, and so need no seam."""
    work = live.sum(axis=1).cumsum()
    edges = [-_NARROWEST_BAND]
    for row in work.searchsorted(work[-1] * np.arange(1, threads) / threads) * TILE + TILE // 2:
        if row - edges[-1] >= _NARROWEST_BAND:
            edges.append(int(row))
    return [*edges, max(height, edges[-1]) + _NARROWEST_BAND]
