from bulletins.waves import bathymetry
from tests.bulletins.scenes import open_samos
from tests.bulletins.waves.scenes import aegean_survey, imported, sloping_crests
from tests.twp_portal.access import OPERATOR, OPERATORS

ADMITTED = {
    "GET events/{event}/waves/": OPERATOR,
    "GET events/{event}/waves/panel/": OPERATOR,
    "GET events/{event}/waves/status/": OPERATOR,
    "GET events/{event}/waves/result/": OPERATOR,
    "POST events/{event}/waves/start/": OPERATOR,
    "POST events/{event}/waves/import/": OPERATOR,
    "POST wave-runs/{run}/withdraw/": OPERATOR,
    "GET wave-runs/{run}/map/": OPERATOR,
    "GET wave-runs/{run}/crests.png": OPERATOR,
    "GET wave-runs/{run}/crests.asc": OPERATOR,
    "GET wave-runs/{run}/heights.csv": OPERATOR,
    "GET procedures/bathymetry/": OPERATORS,
    "POST procedures/bathymetry/{bathymetry}/withdraw/": OPERATOR,
    "GET api/v1/events/{event}/wave-heights/": OPERATOR,
    "POST api/v1/events/{event}/wave-heights/": OPERATOR,
    "POST api/v1/events/{event}/wave-heights/import/": OPERATOR,
    "GET api/v1/wave-runs/{run}/": OPERATOR,
}


def objects(registry):
    event = open_samos(registry)
    return {
        "event": event.pk,
        "run": imported(event, registry.operator, grid=sloping_crests()).pk,
        "bathymetry": bathymetry.add(registry.operator, "Survey", aegean_survey()).pk,
    }
