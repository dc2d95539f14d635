"""From the wave offshore to the wave at the beach: Green's law, and the times T1 to T4."""

import math

import numpy as np

from forecast.geometry import KM_PER_DEGREE, Floats, distances_km
from forecast.grids import GRAVITY, Grid
from forecast.sea_mask import PER_DEGREE
from forecast.waves.envelopes import LOWEST_THRESHOLD_M, LULL_MINUTES, Envelope, Swing
from forecast.waves.kernel import Field
from forecast.waves.propagation import Node
from forecast.waves.terms import Heights

BEACH_DEPTH_M = 1
# A wave shortens in shallows until the grid cannot carry it. Green's law takes over at the depth
# where a wave of this period still spans this many cells, if there is such water within reach.
PERIOD_SECONDS = 15 * 60
CELLS_PER_WAVE = 8
REACH_CELLS = 10
# The Service Definition counts a tsunami as arrived at this amplitude.
ARRIVAL_M = 0.02
_NO_WAVE_M = 0.005  # It would be printed as 0.00.
_NEAR_SOURCE_KM = 30


def resolved_depth_m(grid: Grid) -> float:
    wavelength = CELLS_PER_WAVE * grid.step / PER_DEGREE * KM_PER_DEGREE * 1000
    return (wavelength / PERIOD_SECONDS) ** 2 / GRAVITY


def offshore_node(grid: Grid, lat: float, lon: float) -> Node | None:
    """Return the nearest node by water that is deep enough, or else the deepest within reach."""
    row = int(abs(grid.latitudes - lat).argmin())
    column = int(abs((grid.longitudes - lon + 180) % 360 - 180).argmin())
    south, west = max(row - REACH_CELLS, 0), max(column - REACH_CELLS, 0)
    rows, columns = slice(south, row + REACH_CELLS + 1), slice(west, column + REACH_CELLS + 1)
    depth = grid.depth[rows, columns]
    if not (depth > 0).any():
        return None
    km = distances_km(lat, lon, grid.latitudes[rows, None], grid.longitudes[columns])
    km[depth <= 0] = np.inf
    reached, deep = km == km.min(), depth >= resolved_depth_m(grid)
    for _ in range(REACH_CELLS):
        if (reached & deep).any():
            break
        rim = np.pad(reached, 1)
        reached |= (rim[2:, 1:-1] | rim[:-2, 1:-1] | rim[1:-1, 2:] | rim[1:-1, :-2]) & (depth > 0)
    if (reached & deep).any():
        best = np.where(reached & deep, km, np.inf).argmin()
    else:
        best = (depth * reached).argmax()
    up, across = divmod(int(best), depth.shape[1])
    return south + up, west + across


def is_displaced(grid: Grid, surface: Field, node: Node) -> bool:
    """Tell whether the sea's first shape around a node would by itself count as an arrival."""
    row, column = node
    cells = math.ceil(_NEAR_SOURCE_KM / KM_PER_DEGREE * PER_DEGREE / grid.step)
    near = surface[
        max(row - cells, 0) : row + cells + 1, max(column - cells, 0) : column + cells + 1
    ]
    return bool(abs(near).max() * (grid.depth[node] / BEACH_DEPTH_M) ** 0.25 >= ARRIVAL_M)


def envelope_from(offshore: Floats, minutes: Floats, depth_m: float) -> Envelope:
    """Read a record as ``heights_from`` does, for every threshold at once."""
    beach = _at_beach(offshore, depth_m).astype(float).round(3)
    slopes = np.diff(beach, prepend=-np.inf, append=-np.inf)

    def swings(chosen: np.ndarray) -> list[Swing]:
        chosen &= abs(beach) >= LOWEST_THRESHOLD_M
        whole_minutes = minutes[chosen].astype(int)
        return list(zip(whole_minutes.tolist(), abs(beach[chosen]).tolist(), strict=True))

    largest_yet = abs(beach) == np.maximum.accumulate(abs(beach))
    crests = (beach > 0) & (slopes[:-1] > 0) & (slopes[1:] <= 0)
    return Envelope.of(swings(largest_yet), swings(crests), math.floor(minutes[-1]))


def _at_beach(offshore: Floats, depth_m: float) -> Floats:
    beach: Floats = offshore * (depth_m / BEACH_DEPTH_M) ** 0.25
    return beach


def heights_from(offshore: Floats, minutes: Floats, depth_m: float, threshold_m: float) -> Heights:
    """Read a record of the level offshore. ``minutes`` tells when each sample reaches the beach."""
    beach = _at_beach(offshore, depth_m)
    highest, largest = max(float(beach.max()), 0), float(abs(beach).max())
    above = np.flatnonzero(beach > threshold_m)

    def first(condition: np.ndarray) -> int | None:
        return math.floor(minutes[condition.argmax()]) if condition.any() else None

    last_crest = None
    if above.size:
        lulls = np.flatnonzero(np.diff(above) > 1)
        last_wave = above[lulls[-1] + 1 :] if lulls.size else above
        last_crest = math.floor(minutes[last_wave[beach[last_wave].argmax()]])
    # A wave that hardly reaches the arrival amplitude has still arrived, at a share of its own.
    arrival_m = min(ARRIVAL_M, threshold_m, largest / 4, max(highest, _NO_WAVE_M))
    return Heights(
        max_beach=round(highest, 3),
        max_deep=round(max(float(offshore.max()), 0), 4),
        depth=depth_m,
        t1=first(abs(beach) >= arrival_m) if largest >= _NO_WAVE_M else None,
        t2=first(abs(beach) > threshold_m),
        t3=first(beach == beach.max()) if highest >= _NO_WAVE_M else None,
        t4=last_crest,
        ongoing=last_crest is not None and bool(minutes[-1] - last_crest < LULL_MINUTES),
    )
