"""The NEAM coasts by territory and basin: as points for distances, and as lines for the map."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

import numpy as np
import shapely

from forecast.basins import NEAM_BASINS, Basin
from forecast.bundle import DATA
from forecast.sea_mask import nearest_sea
from scripts.geodata import atlas, geojson, land
from scripts.geodata.packages import Packages
from scripts.geodata.territories import Territory, territory_at

NEAM_AREA = shapely.box(-48, 10, 43, 84)
SPACING_DEGREES = 0.01
# Further from the sea than this, Natural Earth's line is the bank of a river or a closed lagoon.
FURTHEST_FROM_SEA_KM = 8

Key = tuple[Territory, Basin]


def build(packages: Packages) -> None:
    lines = defaultdict(list)
    for key, line in _pieces(atlas.read(packages)):
        lines[key].append(line)
    keys = sorted(lines, key=_stretch_id)
    _save_table(keys)
    _save_points(keys, lines)
    geojson.write("coasts.json", (({"id": _stretch_id(k)}, _drawn(lines[k])) for k in keys))


def _stretch_id(key: Key) -> str:
    territory, basin = key
    return f"{territory.slug}-{basin.replace('_', '-')}"


def _pieces(world: atlas.Atlas) -> Iterator[tuple[Key, np.ndarray]]:
    shore_arcs = world.shore_arcs()
    for country in world.countries:
        for arc in sorted(shore_arcs.intersection(country.arc_numbers)):
            line = shapely.LineString(world.arcs[arc])
            if not line.intersects(NEAM_AREA) or line.length == 0:
                continue
            points = shapely.get_coordinates(line.segmentize(SPACING_DEGREES))
            for key, run in groupby(points.tolist(), lambda p, c=country: _classify(c, *p)):
                piece = np.array(list(run))
                if key and len(piece) > 1:
                    yield key, piece


def _classify(country: atlas.Country, lon: float, lat: float) -> Key | None:
    if not shapely.contains_xy(NEAM_AREA, lon, lat):
        return None
    # The Atlantic's limits meet the coast at these two borders, and must not clip off a sliver.
    if country.name == "Guinea-Bissau" or (country.name == "Russia" and lat > 65):
        return None
    sea = nearest_sea(lat, lon)
    if sea.basin not in NEAM_BASINS or sea.km > FURTHEST_FROM_SEA_KM:
        return None
    return territory_at(country, lon, lat), sea.basin


def _save_table(keys: list[Key]) -> None:
    with (DATA / "stretches.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["id", "name", "country", "basin"])
        for territory, basin in keys:
            table.writerow(
                [_stretch_id((territory, basin)), territory.name, territory.country, basin]
            )


def _save_points(keys: list[Key], lines: dict[Key, list[np.ndarray]]) -> None:
    arrays = {}
    for basin in NEAM_BASINS:
        points = {i: np.vstack(lines[key]) for i, key in enumerate(keys) if key[1] == basin}
        lons, lats = np.rint(np.vstack(list(points.values())) * 1000).astype(np.int32).T
        stretch = np.repeat(list(points), [len(each) for each in points.values()])
        order = np.argsort(lats, kind="stable")
        arrays[f"{basin}_points"] = np.array([lats[order], lons[order]])
        arrays[f"{basin}_stretch"] = stretch[order].astype(np.uint8)
    np.savez_compressed(DATA / "shores.npz", **arrays)


def _drawn(lines: list[np.ndarray]) -> shapely.MultiLineString:
    return shapely.MultiLineString([land.simplified(line) for line in lines])
