from dataclasses import replace

import msgspec

from bulletins.assessment import Cause, NonSeismicSource
from bulletins.models import Revision
from tests.bulletins.scenes import open_samos
from tests.twp_portal.access import OPERATOR, OPERATORS

ADMITTED = {
    "GET events/new/non-seismic/": OPERATORS,
    "GET events/{eruption}/source/": OPERATOR,
    "POST events/{event}/join/": OPERATOR,
    "POST events/{event}/separate/": OPERATOR,
    "GET events/{event}/name/": OPERATOR,
    "GET events/{event}/due/": OPERATOR,
    "POST api/v1/events/non-seismic/": OPERATORS,
    "POST api/v1/events/{eruption}/source/": OPERATOR,
    "GET api/v1/events/{event}/name/": OPERATOR,
    "POST api/v1/events/{event}/name/": OPERATOR,
    "GET api/v1/events/{event}/series/": OPERATOR,
    "POST api/v1/events/{event}/series/": OPERATOR,
    "DELETE api/v1/events/{event}/series/": OPERATOR,
    "GET api/v1/events/{event}/due/": OPERATOR,
}


def objects(registry):
    event, eruption = open_samos(registry), open_samos(registry)
    volcanic = replace(eruption.revision.assessment, source=NonSeismicSource(cause=Cause.VOLCANO))
    Revision.objects.filter(event=eruption).update(assessment_data=msgspec.to_builtins(volcanic))
    return {"event": event.pk, "eruption": eruption.pk}
