from bulletins.models.zones import OutsideForecast, ZoneForecast
from bulletins.zones import freezing, keeping, uploads
from tests.bulletins.scenes import issue_next, open_samos
from tests.bulletins.zones.files import archive
from tests.bulletins.zones.scenes import import_boxes
from tests.twp_portal.access import CONCERNED, MEMBERS, OPERATOR, SECRETARIAT

READERS = MEMBERS - {"contact"}
SERVED = CONCERNED - {"contact"}
NOBODY = set()  # No agency here subscribes to an Indian Ocean provider.

ADMITTED = {
    "GET zones/": READERS,
    "POST zones/threshold/": NOBODY,
    "GET zones/import/": SECRETARIAT,
    "GET zones/import/{upload}/": SECRETARIAT,
    "GET zones/versions/{version}/": READERS,
    "GET zones/versions/{version}/zones.zip": READERS,
    "GET zones/versions/{version}/zones.geojson": READERS,
    "GET events/{event}/zones/": OPERATOR,
    "GET events/{event}/zones/panel/": OPERATOR,
    "GET events/{event}/zones/result/": OPERATOR,
    "POST events/{event}/zones/run/": OPERATOR,
    "POST events/{event}/zones/import/": OPERATOR,
    "GET events/{event}/zones/import/{upload}/": OPERATOR,
    "POST zone-forecasts/{forecast}/withdraw/": OPERATOR,
    "GET bulletins/{bulletin}/zones/": SERVED,
    "GET bulletins/{bulletin}/zones.dbf": SERVED,
    "GET bulletins/{bulletin}/zones.zip": SERVED,
    "GET events/{event}/comparison/": SERVED,
    "GET events/{event}/comparison.xlsx": SERVED,
    "POST events/{event}/comparison/add/": OPERATOR,
    "POST outside-forecasts/{outside}/remove/": OPERATOR,
    "GET api/v1/zones/": READERS,
    "GET api/v1/zones/thresholds/": READERS,
    "POST api/v1/zones/thresholds/": NOBODY,
    "GET api/v1/zones/versions/{version}/zones.zip": READERS,
    "GET api/v1/zones/versions/{version}/zones.geojson": READERS,
    "GET api/v1/events/{event}/zone-forecast/": OPERATOR,
    "POST api/v1/events/{event}/zone-forecast/": OPERATOR,
    "GET api/v1/bulletins/{bulletin}/zones/": SERVED,
    "GET api/v1/bulletins/{bulletin}/zones.dbf": SERVED,
}


def objects(registry):
    event, version = open_samos(registry), import_boxes(registry.secretariat)
    forecast = keeping.keep(ZoneForecast(revision=event.revision, version=version), {})
    bulletin = issue_next(event, registry.operator)
    freezing.freeze(bulletin)
    outside = OutsideForecast.objects.create(
        event=event, provider_name="GAMMA", version=version, figures_data={}
    )
    return {
        "event": event.pk,
        "version": version.pk,
        "forecast": forecast.pk,
        "bulletin": bulletin.pk,
        "outside": outside.pk,
        "upload": uploads.hold(registry.secretariat, archive()),
    }
