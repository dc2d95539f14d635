from bulletins.zones import shapefiles, versions
from tests.bulletins.zones.files import BOXES, archive

COLUMNS = {"id": "NR", "name": "PLACE_NAME", "country": "COUNTRY"}


def import_boxes(user, boxes=BOXES, note="Agreed with the centres."):
    drawn = shapefiles.zones_in(shapefiles.read_layer(archive(boxes)), COLUMNS)
    return versions.add(user, drawn, note=note, id_column="NR")
