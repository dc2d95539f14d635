"""Writes the map's files compactly."""

import json
from collections.abc import Iterable
from pathlib import Path

import shapely
from shapely.geometry import mapping

FOLDER = Path(__file__).parents[2] / "static" / "geo"


def write(name: str, features: Iterable[tuple[dict[str, str], shapely.Geometry]]) -> None:
    collection = {
        "type": "FeatureCollection",
        "features": [
            {
                "type": "Feature",
                "properties": properties,
                "geometry": mapping(shapely.transform(shape, lambda points: points.round(3))),
            }
            for properties, shape in features
        ],
    }
    (FOLDER / name).write_text(json.dumps(collection, separators=(",", ":")) + "\n")
