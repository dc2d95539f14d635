"""Reads Natural Earth's countries from the TopoJSON of world-atlas."""

import json
from collections import Counter
from dataclasses import dataclass

import numpy as np

from scripts.geodata import islands
from scripts.geodata.packages import Packages


@dataclass(frozen=True)
class Country:
    """Each polygon is a list of rings, and each ring a list of arc numbers (``~n``: reversed)."""

    name: str
    numeric_code: str | None
    polygons: list[list[list[int]]]

    @property
    def arc_numbers(self) -> list[int]:
        return [max(arc, ~arc) for rings in self.polygons for ring in rings for arc in ring]


@dataclass(frozen=True)
class Atlas:
    arcs: list[np.ndarray]
    countries: list[Country]

    def shore_arcs(self) -> set[int]:
        """Return the arcs with a country on one side only."""
        uses = Counter(arc for country in self.countries for arc in country.arc_numbers)
        return {arc for arc, count in uses.items() if count == 1}


def read(packages: Packages) -> Atlas:
    topology = json.loads(packages.from_world_atlas("countries-10m.json"))
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    world = Atlas(
        arcs=[np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]],
        countries=[
            Country(
                shape["properties"]["name"],
                shape.get("id"),
                [shape["arcs"]] if shape["type"] == "Polygon" else shape["arcs"],
            )
            for shape in topology["objects"]["countries"]["geometries"]
        ],
    )
    by_name = {country.name: country for country in world.countries}
    for name, ring in islands.outlines(packages):
        by_name[name].polygons.append([[len(world.arcs)]])
        world.arcs.append(ring)
    return world
