from bulletins.models import EventGauge
from tests.bulletins.scenes import alert
from tests.bulletins.sea_level.scenes import station
from tests.twp_portal.access import OPERATOR, OPERATORS, OVERSEERS

ADMITTED = {
    "GET events/{event}/evidence/": OPERATOR,
    "GET events/{event}/sea-level/": OPERATOR,
    "GET events/{event}/sea-level/panel/": OPERATOR,
    "GET events/{event}/sea-level/{station}/": OPERATOR,
    "POST events/{event}/sea-level/{station}/": OPERATOR,
    "GET stations/": OVERSEERS,
    "POST stations/preview/": OVERSEERS,
    "POST stations/import/": OVERSEERS,
    "POST stations/{station}/remove/": OVERSEERS,
    "POST stations/samples/": OPERATORS,
    "GET api/v1/events/{event}/sea-level/": OPERATOR,
    "GET api/v1/stations/": OVERSEERS,
    "POST api/v1/stations/{code}/samples/": OPERATORS,
}


def objects(registry):
    event = alert(registry).event
    gauge = EventGauge.objects.create(event=event, station=station("kos"), distance_km=120)
    return {"event": event.pk, "station": gauge.station_id, "code": "kos"}
