from bulletins import events
from bulletins.zones import assessing, shapefiles, versions
from common.modes import Mode
from tests.bulletins.scenes import issue_next, samos
from tests.bulletins.zones.files import BOXES, archive

COLUMNS = {"id": "NR", "name": "PLACE_NAME", "country": "COUNTRY"}
TABLE = b"id,max_beach,t1,t2,t4\n20,2.5,30,32,200\n7,0.3,120,,\n12,0.8,110,115,180\n3,0.1,400,,"


def import_boxes(user, boxes=BOXES, note="Agreed with the centres."):
    drawn = shapefiles.zones_in(shapefiles.read_layer(archive(boxes)), COLUMNS)
    return versions.add(user, drawn, note=note, id_column="NR")


def sumatra(**changes):
    return samos(**{"latitude": 2.33, "longitude": 93.06, "magnitude": 8.6} | changes)


def open_sumatra(operator, mode=Mode.LIVE, **changes):
    return events.open_event(operator, mode, sumatra(**changes))


def forecast(event, user, data=TABLE, **options):
    return assessing.import_table(event, user, model="Scenarios", data=data, **options)


def issue_threat(event, user, data=TABLE):
    """The earthquake bulletin, and then the threat assessment."""
    issue_next(event, user)
    forecast(event, user, data)
    return issue_next(event, user)
