"""How much of the sea to simulate, and for how long: what lies on the way to the places."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from forecast import sea_mask
from forecast.basins import Basin
from forecast.departure import set_out
from forecast.geometry import KM_PER_DEGREE
from forecast.grids import Grid, load_grid
from forecast.landfall import landfall
from forecast.nearshore import Links
from forecast.rupture import Source
from forecast.sea_mask import COLUMNS, PER_DEGREE
from forecast.wavefront import Seconds, spread
from forecast.waves.equations import POLAR_LATITUDE, SPONGE_CELLS, Ocean
from forecast.waves.faults import Fault
from forecast.waves.sea_surface import reach_km
from forecast.waves.terms import Place, Quake

# The domain holds every way to a place that is at most this much slower than the fastest,
DETOUR_SECONDS = 3600
# and this much sea around them, for the coasts that echo and the shelves that guide a wave.
MARGIN_DEGREES = 6
# A place is followed this long after its first wave, or for this share of that wave's journey.
FOLLOWED_SECONDS, FOLLOWED_SHARE = 6 * 3600, 0.75


@dataclass(frozen=True)
class Approach:
    """The node from which the wave comes in to a place, and when the first of it lands."""

    node: Place
    seconds: float

    @property
    def followed_until(self) -> float:
        """A train of waves lengthens as it is scattered, so a distant one is followed longer."""
        return self.seconds + max(FOLLOWED_SECONDS, FOLLOWED_SHARE * self.seconds)


@dataclass(frozen=True, eq=False)
class Domain:
    ocean: Ocean
    approaches: dict[Place, Approach]  # Only of the places that a wave reaches.
    _whole: Grid
    _seconds: Seconds

    def first_wave_at(self, lat: float, lon: float) -> float:
        """Return the seconds to the nearest node: infinite if it is dry, or past every place."""
        whole, (height, width) = self._whole, self._seconds.shape
        row = round((sea_mask.row_of(lat) - whole.south) / whole.step)
        column = round((sea_mask.column_of(lon) - whole.west) % COLUMNS / whole.step)
        return float(self._seconds[min(row, height - 1), column % width])


def choose(
    quake: Quake, fault: Fault, places: Sequence[Place], basin: Basin | None
) -> Domain | None:
    """Take an enclosed basin whole, or else cut from the globe. None if no place is reached."""
    grid = load_grid(basin)
    shores = {place: shore.links for place in places if (shore := landfall(*place, basin))}
    if not shores:
        return None
    seconds, _ = set_out(Source(quake.latitude, quake.longitude, quake.magnitude), grid)
    spread(grid, seconds, until=np.concatenate([links.nodes for links in shores.values()]))
    approaches = {
        place: approach
        for place, links in shores.items()
        if math.isfinite((approach := _approach(grid, seconds, links)).seconds)
    }
    if not approaches:
        return None
    if basin:
        return Domain(Ocean(grid, is_open=False), approaches, grid, seconds)
    needed = _on_the_way(grid, seconds, [shores[place] for place in approaches])
    for segment in fault.segments:
        row = sea_mask.row_of(segment.latitude) // grid.step
        column = sea_mask.column_of(segment.longitude) // grid.step
        cells = math.ceil(reach_km(segment) / KM_PER_DEGREE * PER_DEGREE / grid.step)
        around = np.arange(column - cells, column + cells + 1) % needed.shape[1]
        needed[max(row - cells, 0) : row + cells + 1, around] = True
    return Domain(Ocean(_window(grid, needed), is_open=True), approaches, grid, seconds)


def _approach(grid: Grid, seconds: Seconds, links: Links) -> Approach:
    row, column = divmod(int(links.nodes[links.seconds.argmin()]), grid.depth.shape[1])
    node = float(grid.latitudes[row]), float(grid.longitudes[column])
    return Approach(node, float((seconds.ravel()[links.nodes] + links.seconds).min()))


def _on_the_way(globe: Grid, seconds: Seconds, shores: Sequence[Links]) -> NDArray[np.bool_]:
    """Follow the wave backwards from the places. Out and back then add up to a node's detour."""
    reached = np.isfinite(seconds)
    ends = np.concatenate([links.nodes for links in shores])
    ends = ends[reached.ravel()[ends]]
    back = np.full(seconds.shape, np.inf, np.float32)
    back.ravel()[ends] = -seconds.ravel()[ends]
    spread(Grid(globe.depth * reached, globe.south, globe.west, globe.step), back)
    return back + seconds <= DETOUR_SECONDS


def _window(globe: Grid, needed: NDArray[np.bool_]) -> Grid:
    height, width = needed.shape
    margin = MARGIN_DEGREES * PER_DEGREE // globe.step + SPONGE_CELLS
    rows, columns = np.flatnonzero(needed.any(axis=1)), np.flatnonzero(needed.any(axis=0))
    # Polar rows shorten the time step, so a mere margin stays out of them.
    polar = (90 - POLAR_LATITUDE) * PER_DEGREE // globe.step
    least = 2 * SPONGE_CELLS
    south = max(rows[0] - margin, min(polar, rows[0] - least), 1)
    north = min(rows[-1] + margin, max(height - polar, rows[-1] + least), height - 2)
    # Leave out the widest run of meridians that nothing needs, wherever the date line is.
    gaps = np.diff(columns, append=columns[0] + width)
    west = (columns[gaps.argmax()] + gaps.max() - margin) % width
    kept = np.arange(west, west + min(width - gaps.max() + 1 + 2 * margin, width))
    depth = globe.depth[south : north + 1].take(kept, axis=1, mode="wrap")
    return Grid(depth, int(south) * globe.step, int(west) * globe.step, globe.step)
