"""Lines of equal arrival time, thinned for a map."""

from dataclasses import dataclass

import numpy as np
from contourpy import LineType, contour_generator

from forecast.geometry import Floats
from forecast.grids import Grid
from forecast.wavefront import Seconds

# Each step in minutes, and the closer fronts before the first, where minutes matter most.
_STEPS = {5: (), 10: (5,), 15: (5, 10), 30: (10, 20), 60: (15, 30), 120: (30, 60)}
_MOST_STEPS = 16
# The last of the water is shallow and slow, and would otherwise stretch the step for all.
_SHARE_OF_WATER = 0.9
_MOST_POINTS = 3000
_FEWEST_POINTS_IN_A_LINE = 6


@dataclass(frozen=True)
class Isochrone:
    """The wavefront ``minutes`` after the origin, as lines of (longitude, latitude)."""

    minutes: int
    lines: list[list[tuple[float, float]]]


def trace(grid: Grid, seconds: Seconds) -> list[Isochrone]:
    """Return the wavefronts at a round step that suits the size of the sea."""
    # The globe has far more nodes than a map of it can show.
    skip = 3 if seconds.size > 2_000_000 else 1
    minutes = np.ma.masked_invalid(seconds[::skip, ::skip] / 60)
    if not minutes.count():
        return []
    span = np.quantile(minutes.compressed(), _SHARE_OF_WATER)
    step = next((s for s in _STEPS if s * _MOST_STEPS >= span), max(_STEPS))
    contours = contour_generator(
        grid.longitudes[::skip], grid.latitudes[::skip], minutes, line_type=LineType.Separate
    )
    fronts = {
        level: [np.asarray(line) for line in contours.lines(level)]
        for level in (*_STEPS[step], *range(step, step * _MOST_STEPS + 1, step))
    }
    stride = 1 + sum(len(line) for lines in fronts.values() for line in lines) // _MOST_POINTS
    isochrones = [
        Isochrone(
            level,
            [_thinned(line, stride) for line in lines if len(line) >= _FEWEST_POINTS_IN_A_LINE],
        )
        for level, lines in fronts.items()
    ]
    return [isochrone for isochrone in isochrones if isochrone.lines]


def _thinned(line: Floats, stride: int) -> list[tuple[float, float]]:
    kept = np.linspace(0, len(line) - 1, max(len(line) // stride, _FEWEST_POINTS_IN_A_LINE))
    return [(lon, lat) for lon, lat in line[kept.round().astype(int)].round(2).tolist()]
