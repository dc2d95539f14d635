"""Outlying islands that Natural Earth omits. Their outlines come from GSHHG.

Each moves a country's nearest coast by tens of kilometres, or lies closer to another country.
"""

import numpy as np
import shapely

from scripts.geodata.packages import Packages
from scripts.geodata.sea import shorelines

# A (longitude, latitude) on each island, under the name of its country in Natural Earth.
ISLANDS = {
    "Croatia": {"Palagruža": (16.26, 42.392), "Svetac": (15.745, 43.025)},
    "Greece": {
        "Agathonisi": (26.97, 37.465),
        "Fournoi": (26.5, 37.58),
        "Kastellorizo": (29.58, 36.14),
        "Levitha": (26.46, 37.005),
        "Oinousses": (26.24, 38.525),
        "Strofades": (21.005, 37.248),
        "Syrna": (26.675, 36.345),
    },
    "Italy": {"Gorgona": (9.9, 43.43), "Ponza": (12.955, 40.895)},
    "Spain": {"Alborán": (-3.036, 35.939), "Columbretes": (0.687, 39.897)},
    "Tunisia": {"La Galite": (8.93, 37.527)},
    "Ukraine": {"Zmiinyi": (30.204, 45.255)},
}


def outlines(packages: Packages) -> list[tuple[str, np.ndarray]]:
    """Return the country and the closed ring of each island."""
    shapes = [shapely.Polygon(ring) for ring in shorelines(packages) if 3 < len(ring) < 5000]
    index = shapely.STRtree(shapes)
    return [
        (country, shapely.get_coordinates(shapes[index.nearest(shapely.Point(place))]))
        for country, islands in ISLANDS.items()
        for place in islands.values()
    ]
