"""Reads zones from an ESRI shapefile, with the columns that the user chooses."""

import io
import re
import struct
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import shapefile

from bulletins.waves.height_tables import refuse_if_any
from bulletins.zones import archives, geometry
from bulletins.zones.dbf_files import Dbf, read_dbf
from bulletins.zones.terms import Outline, Ring, Zone
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from contacts.country_names import codes_by_name, country_name, name_key

MOST_ZONES = 3000
MOST_VERTICES = 500_000
LONGEST = {"id": 30, "name": 60}
USUAL_COLUMNS = {
    "id": ("id", "zone_id", "cfz_id", "box_id", "place_code", "code"),
    "name": ("name", "zone_name", "cfz_name", "place_name", "place"),
    "country": ("country", "iso", "iso_a2", "iso_a3", "cntry", "nation"),
}
_AREAS = (shapefile.POLYGON, shapefile.POLYGONZ, shapefile.POLYGONM)
_LINES = (shapefile.POLYLINE, shapefile.POLYLINEZ, shapefile.POLYLINEM)
_SHP_MARK = struct.pack(">i", 9994)
_IN_DEGREES = phrase("Export it in longitude and latitude (WGS 84, EPSG:4326).")


@dataclass(frozen=True)
class Layer:
    """A shapefile that is sound, before its columns have a meaning."""

    table: Dbf
    shapes: list[list[Ring]]
    is_area: bool

    def guess(self) -> dict[str, str]:
        """The column that each of id, name and country probably is in."""
        known = {column.lower(): column for column in self.table.columns}
        return {
            key: next((known[name] for name in names if name in known), "")
            for key, names in USUAL_COLUMNS.items()
        }


def read_layer(archive: bytes) -> Layer:
    files = archives.unpack(archive, ".shp")
    if ".dbf" not in files:
        raise InputError(
            phrase("The .dbf file of the same name is missing. It holds the zones' names.")
        )
    _check_projection(files.get(".prj", b"").decode("latin-1"))
    table = read_dbf(files[".dbf"], files.get(".cpg"))
    if not 0 < len(table.records) <= MOST_ZONES:
        raise InputError(
            phrase(
                "The file has {count} zones: give 1 to {most_zones}.",
                count=f"{len(table.records):,}",
                most_zones=f"{MOST_ZONES:,}",
            )
        )
    kind, shapes = _shapes(files[".shp"])
    if len(shapes) != table.count:
        raise InputError(
            phrase(
                "The .shp file has {count} shapes and the .dbf file {count2} records, so they do "
                "not belong together.",
                count=len(shapes),
                count2=table.count,
            )
        )
    return Layer(table, shapes, is_area=kind in _AREAS)


def zones_in(
    layer: Layer, columns: Mapping[str, str], countries: Mapping[str, str] | None = None
) -> list[tuple[Zone, Outline]]:
    """Read every record or none. ``countries`` gives the code for each of the strange names."""
    places = {key: _place(layer, columns[key]) for key in USUAL_COLUMNS}
    drawn: dict[str, tuple[Zone, Outline]] = {}
    problems = []
    for n, record in layer.table.records.items():
        cells = {key: record[place] for key, place in places.items()}
        try:
            zone = _zone(cells, countries or {})
            if zone.id.casefold() in drawn:
                raise InputError(
                    phrase("An earlier zone also has the id {id}.", id=quoted(zone.id))
                )
            drawn[zone.id.casefold()] = zone, _outline(layer.shapes[n], is_area=layer.is_area)
        except InputError as error:
            problems.append(f"Record {n + 1} {quoted(cells['name'])}: {error}")
    refuse_if_any(problems)
    return list(drawn.values())


def strange_countries(layer: Layer, column: str) -> list[str]:
    """What the column holds that is no country's usual name or code."""
    place = _place(layer, column)
    written = {record[place] for record in layer.table.records.values()}
    return sorted(name for name in written if name and name_key(name) not in codes_by_name())


def _place(layer: Layer, column: str) -> int:
    if column not in layer.table.columns:
        raise InputError(
            phrase(
                "There is no column {column}. The file has {columns}.",
                column=quoted(column),
                columns=", ".join(layer.table.columns),
            )
        )
    return layer.table.columns.index(column)


def _check_projection(wkt: str) -> None:
    if projected := re.search(r'(?i)PROJ(?:CS|CRS|ECTEDCRS)\s*\[\s*"([^"]*)', wkt):
        raise InputError(
            phrase(
                "The shapefile is projected, as {projected}. {in_degrees}",
                projected=quoted(projected[1]),
                in_degrees=_IN_DEGREES,
            )
        )
    meridian = re.search(r'(?i)PRIMEM\s*\[\s*"([^"]*)"\s*,\s*[-0.]*[1-9]', wkt)
    if meridian:
        raise InputError(
            phrase(
                "Its longitudes count from {meridian}. {in_degrees}",
                meridian=quoted(meridian[1]),
                in_degrees=_IN_DEGREES,
            )
        )
    if wkt.strip() and not re.search(r"(?i)GEO(GCS|GCRS|DCRS)", wkt):
        raise InputError(
            phrase("The .prj file names no coordinate system. {in_degrees}", in_degrees=_IN_DEGREES)
        )


def _shapes(shp: bytes) -> tuple[int, list[list[Ring]]]:
    if not shp.startswith(_SHP_MARK):
        raise InputError(phrase("The .shp file is not a shapefile."))
    if len(shp) < max(100, 2 * int.from_bytes(shp[24:28], "big")):
        raise InputError(phrase("The .shp file is cut short. Export it again."))
    shapes, vertices = [], 0
    try:
        reader = shapefile.Reader(shp=io.BytesIO(shp))
        if reader.shapeType not in (*_AREAS, *_LINES):
            kind = reader.shapeTypeName.lower()
            raise InputError(
                phrase(
                    "Zones must be polygons or lines, and this file's type is {kind}.", kind=kind
                )
            )
        for shape in filter(lambda shape: shape is not None, reader.iterShapes()):
            if (vertices := vertices + len(shape.points) + 1) > MOST_VERTICES:
                raise InputError(
                    phrase(
                        "The outlines have over {most_vertices} points. Simplify them.",
                        most_vertices=f"{MOST_VERTICES:,}",
                    )
                )
            points = [(round(point[0], 6), round(point[1], 6)) for point in shape.points]
            starts = list(shape.parts) if points else []
            shapes.append([points[a:b] for a, b in pairwise([*starts, len(points)])])
    except InputError:
        raise
    except (shapefile.ShapefileException, struct.error, ValueError, LookupError) as error:
        raise InputError(phrase("The .shp file is damaged. Export it again.")) from error
    for x, y in (point for parts in shapes for part in parts for point in part):
        if not (-180 <= x <= 360 and -90 <= y <= 90):
            raise InputError(
                phrase(
                    "The point {x}, {y} is not in degrees. {in_degrees}",
                    x=f"{x:g}",
                    y=f"{y:g}",
                    in_degrees=_IN_DEGREES,
                )
            )
    return reader.shapeType, shapes


def _zone(cells: Mapping[str, str], countries: Mapping[str, str]) -> Zone:
    for key, text in cells.items():
        if not text:
            raise InputError(phrase("Its {key} is empty.", key=key))
        if key in LONGEST and len(text) > LONGEST[key]:
            raise InputError(
                phrase(
                    "Its {key} is longer than {longest} characters.", key=key, longest=LONGEST[key]
                )
            )
    written = cells["country"]
    if (code := codes_by_name().get(name_key(countries.get(written) or written))) is None:
        raise InputError(
            phrase("{written} is not a country's name or ISO code.", written=quoted(written))
        )
    return Zone(id=cells["id"], name=cells["name"], country=code, country_name=country_name(code))


def _outline(parts: list[Ring], *, is_area: bool) -> Outline:
    if not parts or min(map(len, parts)) < (4 if is_area else 2):
        raise InputError(phrase("It has no shape, or one with too few points."))
    return Outline(parts, is_area, geometry.coast_of(parts, is_area=is_area))
