"""The little geometry that zones need: their coast for the model, and their GeoJSON."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapefile
from numpy.typing import NDArray

from bulletins.zones.terms import Outline, Ring
from forecast import sea_mask
from forecast.geometry import Floats, distances_km
from forecast.waves.terms import Place

APART_KM = 45
MOST_PLACES = 12
_STEP_DEGREES = 0.04
_MOST_STEPS = 50  # Along one edge, or across one zone.
_MOST_VERTICES = 400
_SHORE_CELLS = 2


def coast_of(parts: list[Ring], *, is_area: bool) -> list[Place]:
    """Places well apart on the shore within a zone, or in its water if it holds no shore."""
    rings = [np.array(part[:: len(part) // _MOST_VERTICES + 1]) for part in parts]
    found = [_along(ring) for ring in rings] + [_within(ring) for ring in rings if is_area]
    lons, lats = np.vstack(found).T
    rows = np.rint((lats + 90) * sea_mask.PER_DEGREE).astype(int)
    columns = np.rint((lons + 180) * sea_mask.PER_DEGREE).astype(int)
    wet, *around = (
        sea_mask.codes_at(rows + up * _SHORE_CELLS, columns + across * _SHORE_CELLS)
        != sea_mask.LAND
        for up, across in ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1))
    )
    ashore = (np.array(around) != wet).any(axis=0)
    chosen = ashore if ashore.any() else wet if wet.any() else ~wet
    return _spread_out(lats[chosen], lons[chosen])


def as_geojson(outline: Outline) -> dict[str, Any]:
    """GeoJSON turns its rings the other way than a shapefile, and keeps holes with their shell."""
    kind = shapefile.Polygon if outline.is_area else shapefile.Polyline
    shape = dict(kind(lines=[list(part) for part in outline.parts]).__geo_interface__)
    if outline.is_area:
        polygons: Any = shape["coordinates"]
        polygons = [polygons] if shape["type"] == "Polygon" else polygons
        turned = [[ring[::-1] for ring in polygon] for polygon in polygons]
        return {"type": "MultiPolygon", "coordinates": turned}
    return shape


def _along(ring: Floats) -> Floats:
    edges = [
        np.linspace(start, end, min(int(abs(end - start).max() / _STEP_DEGREES), _MOST_STEPS))
        for start, end in pairwise(ring)
        if abs(end - start).max() > 2 * _STEP_DEGREES
    ]
    return np.vstack([ring, *edges])


def _within(ring: Floats) -> Floats:
    low, high = ring.min(axis=0), ring.max(axis=0)
    counts = np.minimum((high - low) // _STEP_DEGREES + 1, _MOST_STEPS).astype(int)
    x, y = (each.ravel() for each in np.meshgrid(*map(np.linspace, low, high, counts)))
    points: Floats = np.column_stack([x, y])[_is_inside(ring, x[:, None], y[:, None])]
    return points


def _is_inside(ring: Floats, x: Floats, y: Floats) -> NDArray[np.bool_]:
    (x0, y0), (x1, y1) = ring.T, np.roll(ring, -1, axis=0).T
    is_left = ((x - x0) * (y1 - y0) < (y - y0) * (x1 - x0)) == (y1 > y0)
    inside: NDArray[np.bool_] = (((y0 > y) != (y1 > y)) & is_left).sum(axis=1) % 2 == 1
    return inside


def _spread_out(lats: Floats, lons: Floats) -> list[Place]:
    """Each next place is the one furthest from those already chosen."""
    places: list[Place] = []
    km = np.full(lats.shape, np.inf)
    while km.max() > APART_KM / 2 and len(places) < MOST_PLACES:
        place = round(float(lats[km.argmax()]), 3), round(float(lons[km.argmax()]), 3)
        places.append(place)
        km = np.minimum(km, distances_km(*place, lats, lons))
    return places
