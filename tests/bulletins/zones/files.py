"""Small shapefiles and DBFs, as another program would write them."""

import io

import shapefile

from bulletins.zones import archives

WGS_84 = b'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984"],PRIMEM["Greenwich",0.0]]'
# An id, a name, a country, and the south-west corner of a box half a degree wide.
BOXES = [
    (7, "Galle", "Sri Lanka", 80, 5.7),
    (3, "Saint-Benoît", "FRA", 55.5, -21.3),
    (12, "Trincomalee", "LK", 81.1, 8.3),
    (20, "Meulaboh", "Indonesia", 95.8, 3.9),
]


def shapefile_parts(boxes=BOXES, encoding="utf-8"):
    shp, dbf = io.BytesIO(), io.BytesIO()
    with shapefile.Writer(shp=shp, dbf=dbf, encoding=encoding) as writer:
        writer.field("NR", "N", 5)
        writer.field("PLACE_NAME", "C", 80)
        writer.field("COUNTRY", "C", 40)
        for *record, x, y in boxes:
            writer.record(*record)
            writer.poly([[(x, y), (x, y + 0.5), (x + 0.5, y + 0.5), (x + 0.5, y), (x, y)]])
    return {"CFZ.shp": shp.getvalue(), "CFZ.dbf": dbf.getvalue(), "CFZ.prj": WGS_84}


def archive(boxes=BOXES):
    return archives.zipped(shapefile_parts(boxes))


def dbf_of(columns, *records):
    file = io.BytesIO()
    with shapefile.Writer(dbf=file) as writer:
        for name, first in zip(columns.split(), records[0], strict=True):
            writer.field(name, *(("C", 20) if isinstance(first, str) else ("N", 10, 3)))
        for record in records:
            writer.record(*record)
    return file.getvalue()


def records_of(dbf):
    return [record.as_dict() for record in shapefile.Reader(dbf=io.BytesIO(dbf)).records()]
