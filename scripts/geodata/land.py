"""Country polygons for the map: detailed in the two service areas and coarse elsewhere."""

from itertools import groupby

import numpy as np
import shapely

from scripts.geodata import atlas, geojson
from scripts.geodata.packages import Packages

# Boxes of west, south, east and north with their tolerance in degrees; the first that fits counts.
DETAIL = [((-32, 27, 43, 48), 0.003), ((-32, 10, 43, 72), 0.012), ((18, -54, 135, 31), 0.02)]
COARSE = 0.1
WORLD = shapely.box(-180, -85, 180, 85)


def build(packages: Packages) -> None:
    world = atlas.read(packages)
    # Neighbours share their arcs, so simplifying these leaves no gap along a border.
    arcs = [simplified(arc) for arc in world.arcs]
    features = []
    for country in world.countries:
        parts = [part for rings in country.polygons for part in _polygons(rings, arcs)]
        visible = [part for part in parts if part.area > _tolerance(*part.centroid.coords[0]) ** 2]
        # An island state keeps its largest island, however small.
        if kept := visible or sorted(parts, key=shapely.area)[-1:]:
            features.append(({}, shapely.MultiPolygon(kept)))
    geojson.write("land.json", features)


def simplified(points: np.ndarray) -> np.ndarray:
    """Return a line with the detail that the map shows in each place that it passes."""
    kept, start = [points[:1]], 0
    for tolerance, run in groupby(_tolerance(*point) for point in points[1:].tolist()):
        end = start + len(list(run))
        line = shapely.LineString(points[start : end + 1]).simplify(tolerance)
        kept.append(shapely.get_coordinates(line)[1:])
        start = end
    return np.vstack(kept)


def _tolerance(lon: float, lat: float) -> float:
    for (west, south, east, north), tolerance in DETAIL:
        if west <= lon <= east and south <= lat <= north:
            return tolerance
    return COARSE


def _polygons(rings: list[list[int]], arcs: list[np.ndarray]) -> list[shapely.Polygon]:
    """Return a polygon in pieces that each lie on one side of the date line."""
    shell, *holes = (_ring(ring, arcs) for ring in rings)
    if abs(shell[0, 0] - shell[-1, 0]) > 180:  # Antarctica goes right round the pole.
        coast = max([shell, *holes], key=len)
        shell, holes = np.vstack([coast, [(coast[-1, 0], -90), (coast[0, 0], -90)]]), []
    if len(shell) < 4:
        return []
    whole = shapely.Polygon(shell, [hole for hole in holes if len(hole) >= 4])
    whole = shapely.make_valid(whole, method="structure", keep_collapsed=False)
    turns = [shapely.transform(whole, lambda p, x=x: np.add(p, (x, 0))) for x in (-360, 0, 360)]
    pieces = shapely.get_parts(shapely.intersection(turns, WORLD))
    return [piece for piece in pieces if piece.geom_type == "Polygon" and piece.area > 0]


def _ring(numbers: list[int], arcs: list[np.ndarray]) -> np.ndarray:
    points = np.vstack([arcs[n] if n >= 0 else arcs[~n][::-1] for n in numbers])
    points[:, 0] = np.unwrap(points[:, 0], period=360)
    return points
