"""Circles that cover a coast, so that a map shows the shore and not the whole country."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cache

import numpy as np

from bulletins.content import Content
from bulletins.regions.neam.geography import area_key
from forecast.coasts import Stretch, shoreline, stretches
from forecast.geometry import KM_PER_DEGREE, Floats, distances_km

CELL_KM = 100  # The shore within each cell of this size gets one circle.
MARGIN_KM = 5  # For the low land behind the shore, and for the shoreline's own error.


def circles_by_area(content: Content, attribution: Mapping[str, str]) -> dict[str, list[str]]:
    """Return CAP's "latitude,longitude radius" for each area whose alert is set or lifted."""
    concerned = {a.key for a in content.areas if a.level.is_alert or a.previous.is_alert}
    circles: dict[str, list[str]] = defaultdict(list)
    for stretch in stretches():
        key = area_key(attribution.get(stretch.id, stretch.country), stretch.basin)
        if key in concerned:
            circles[key] += _cover(stretch)
    # An area can also be made of forecast points alone.
    shoreless = concerned - circles.keys()
    for point in content.points:
        if point.area in shoreless:
            circles[point.area].append(f"{point.latitude:.2f},{point.longitude:.2f} {MARGIN_KM}")
    return dict(circles)


def warm_up() -> None:
    for stretch in stretches():
        _cover(stretch)


@cache
def _cover(stretch: Stretch) -> tuple[str, ...]:
    lats, lons = shoreline(stretch)
    cell_degrees = CELL_KM / KM_PER_DEGREE
    rows = np.floor(lats / cell_degrees)
    columns = np.floor(lons * np.cos(np.radians((rows + 0.5) * cell_degrees)) / cell_degrees)
    cells = rows * 1000 + columns
    return tuple(_circle(lats[cells == cell], lons[cells == cell]) for cell in np.unique(cells))


def _circle(lats: Floats, lons: Floats) -> str:
    lat, lon = (round(float(each.min() + each.max()) / 2, 2) for each in (lats, lons))
    radius = math.ceil(distances_km(lat, lon, lats, lons).max()) + MARGIN_KM
    return f"{lat:.2f},{lon:.2f} {radius}"
