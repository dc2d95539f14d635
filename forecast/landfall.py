"""How a forecast point is joined to a grid. This depends on no earthquake, so it is remembered."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from forecast import sea_mask
from forecast.basins import FURTHEST_INLAND_KM, Basin
from forecast.grids import load_grid
from forecast.nearshore import Links, cut_patch, spread_from_disc
from forecast.positions import check_position
from forecast.sea_mask import Integers

# The shore of a point is the nearest water and any that is hardly further, so that a point on a
# spit takes the open sea and not the lagoon behind it.
SHORE_KM = 1.5
# Grid steps around a point in which to look for a node: further only up a narrow gulf.
REACHES = (2, 6, 18, 40)


@dataclass(frozen=True)
class Landfall:
    """The sea mask's cells at a point's shore, and the last leg to them from nodes near by."""

    rows: Integers
    columns: Integers
    links: Links


@lru_cache(maxsize=4096)
def landfall(lat: float, lon: float, basin: Basin | None) -> Landfall | None:
    """Join a point to the grid of a basin or of the globe, or return None if no water does."""
    check_position(lat, lon)
    sea = sea_mask.nearest_sea(lat, lon)
    if sea.km > FURTHEST_INLAND_KM:
        return None
    grid = load_grid(basin)
    for reach in REACHES if basin in (None, sea.basin) else REACHES[:1]:
        water = cut_patch(grid, sea.latitude, sea.longitude, reach * grid.step)
        # A wave takes as long one way as the other, so the last leg is solved outwards.
        patch = spread_from_disc(water, lat, lon, sea.km + SHORE_KM)
        links = patch.links_to(grid)
        if links.nodes.size:
            rows, columns = np.nonzero(patch.seconds == 0)
            return Landfall(water.rows[rows], water.columns[columns], links)
    return None
