"""The sea's first shape: it rises and sinks at once with the floor beneath it."""

import math

import numpy as np
from numpy.typing import NDArray

from forecast.geometry import KM_PER_DEGREE, Floats, bearings, distances_km
from forecast.grids import Grid
from forecast.sea_mask import PER_DEGREE
from forecast.waves import okada
from forecast.waves.faults import Fault, Segment

# A cell takes the mean of samples at most this many minutes apart, since a small fault may lie
# wholly between two nodes.
_SAMPLE_MINUTES = 2


def initial_surface(fault: Fault, grid: Grid) -> NDArray[np.float32]:
    surface = np.zeros(grid.depth.shape, np.float32)
    samples = math.ceil(grid.step / _SAMPLE_MINUTES)
    offsets = ((np.arange(samples) + 0.5) / samples - 0.5) * grid.step / PER_DEGREE
    for segment in fault.segments:
        rows, columns = _wet_nodes_near(segment, grid)
        lats, lons = grid.latitudes[rows], grid.longitudes[columns]
        total = sum(_uplift(segment, lats + n, lons + e) for n in offsets for e in offsets)
        surface[rows, columns] += fault.slip_m * total / samples**2
    return surface


def reach_km(segment: Segment) -> float:
    """How far from its centre a segment moves the sea."""
    return segment.length_km / 2 + 2 * (segment.width_km + segment.top_km)


def _wet_nodes_near(segment: Segment, grid: Grid) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    reach = reach_km(segment) + grid.step / PER_DEGREE * KM_PER_DEGREE
    (band,) = np.nonzero(abs(grid.latitudes - segment.latitude) * KM_PER_DEGREE <= reach)
    lats = grid.latitudes[band, None]
    km = distances_km(segment.latitude, segment.longitude, lats, grid.longitudes)
    rows, columns = np.nonzero((km <= reach) & (grid.depth[band] > 0))
    return band[rows], columns


def _uplift(segment: Segment, lats: Floats, lons: Floats) -> Floats:
    mechanism, dip = segment.mechanism, math.radians(segment.mechanism.dip)
    centre = segment.latitude, segment.longitude
    km = distances_km(*centre, lats, lons)
    off_strike = bearings(*centre, lats, lons) - math.radians(mechanism.strike)
    uplift = okada.uplift(
        km * np.cos(off_strike) + segment.length_km / 2,
        -km * np.sin(off_strike) + segment.width_km / 2 * math.cos(dip),
        depth=segment.top_km + segment.width_km * math.sin(dip),
        dip=mechanism.dip,
        rake=mechanism.rake,
        length=segment.length_km,
        width=segment.width_km,
    )
    # Okada's field has no end, and its fringe would pass for a first wave on distant coasts.
    # It is faded out, because a step would make waves of its own.
    fading = np.clip(3 * (1 - km / reach_km(segment)), 0, 1)
    faded: Floats = uplift * np.sin(fading * math.pi / 2) ** 2
    return faded
