"""Where and when a wave sets out: from an earthquake to the first times on a grid."""

import math

import numpy as np

from forecast import sea_mask
from forecast.geometry import KM_PER_DEGREE, distances_km
from forecast.grids import Grid
from forecast.nearshore import Patch, cut_patch, spread_from_disc
from forecast.rupture import Disc, Source, rupture
from forecast.wavefront import Seconds

# Twice the distance inland at which the decision matrices stop alerting.
FURTHEST_INLAND_KM = 200
# An earthquake that makes a tsunami moves the sea floor for tens of kilometres around. In deep
# water that is worth a minute or two, but in shallows a true point would be very late. So there
# the source grows until it reaches the edge of the shelf, or this far past the nearest water.
SHELF_EDGE_M = 200
FURTHEST_GROWTH_KM = 30
# Half the diagonal of a cell of the sea mask: a smaller disc might hold no cell.
_SMALLEST_RADIUS_KM = 1.4
# Nautical miles around the source that are solved finely: more only if the grid is not yet met.
_REACHES = (45, 240)
_KM_PER_MILE = KM_PER_DEGREE / 60


def set_out(source: Source, grid: Grid) -> tuple[Seconds, Patch | None]:
    """Return the times at which the wave starts from a grid's nodes, and its fine near field."""
    seconds = np.full(grid.depth.shape, np.inf, np.float32)
    for disc in rupture(source):
        _start_within(disc, grid, seconds)
    lat, lon = source.latitude, source.longitude
    inland_km = sea_mask.nearest_sea(lat, lon).km
    if inland_km > FURTHEST_INLAND_KM:
        return seconds, None
    for reach in _REACHES:
        water = cut_patch(grid, lat, lon, reach + math.ceil(inland_km / _KM_PER_MILE))
        km = distances_km(lat, lon, water.latitudes[:, None], water.longitudes)
        radius_km = km[water.depth >= SHELF_EDGE_M].min(initial=inland_km + FURTHEST_GROWTH_KM)
        near_field = spread_from_disc(water, lat, lon, max(radius_km, _SMALLEST_RADIUS_KM))
        links = near_field.links_to(grid)
        if links.nodes.size:
            break
    np.minimum.at(seconds.reshape(-1), links.nodes, links.seconds)
    return seconds, near_field


def _start_within(disc: Disc, grid: Grid, seconds: Seconds) -> None:
    degrees = disc.radius_km / KM_PER_DEGREE
    rows = slice(*grid.latitudes.searchsorted([disc.latitude - degrees, disc.latitude + degrees]))
    km = distances_km(disc.latitude, disc.longitude, grid.latitudes[rows, None], grid.longitudes)
    np.minimum(seconds[rows], disc.seconds, out=seconds[rows], where=km <= disc.radius_km)
