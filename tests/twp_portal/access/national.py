from common.attachments import store
from exercises.phase_c import stepping
from tests.exercises.national import scenes
from tests.twp_portal.access import GREEK_STAFF, SECRETARIAT

GREEK, FRENCH = {"greek"}, {"french"}
READERS = GREEK_STAFF | SECRETARIAT
PARTIES = READERS | FRENCH
DESK = "scenarios/{scenario}/national/{country}/"

ADMITTED = {
    f"GET {DESK}": READERS,
    f"GET {DESK}live/": READERS,
    f"GET {DESK}export/{{xlsx}}/": READERS,
    f"GET {DESK}entries/new/": GREEK,
    f"GET {DESK}entries/{{entry}}/": GREEK,
    f"POST {DESK}entries/{{entry}}/done/": GREEK,
    f"GET api/v1/{DESK}log/": READERS,
    f"POST api/v1/{DESK}log/": GREEK,
    "GET scenarios/{scenario}/assistance/": PARTIES,
    "GET scenarios/{scenario}/assistance/live/": PARTIES,
    "POST scenarios/{scenario}/assistance/new/": GREEK,
    "GET assistance/{request}/": PARTIES,
    "GET assistance/{request}/edit/": GREEK,
    "GET assistance/{request}/files/{map}/": PARTIES,
    "POST assistance/{request}/steps/{close}/": GREEK,
    "GET assistance/{request}/needs/{need}/offer/": FRENCH,
    "POST assistance/{request}/offers/{offer}/{withdraw}/": FRENCH,
    "GET api/v1/scenarios/{scenario}/assistance/": PARTIES,
}


def objects(registry):
    stage = scenes.stage(registry)
    scenes.run_of(stage.scenario, registry.operator, state="ended")  # After the live alert.
    request = scenes.passed_on(stage)
    request.situation_map = store("map.png", b"map")
    request.save()
    need = request.needs.first()
    return {
        "scenario": stage.scenario.pk,
        "country": "GR",
        "entry": stage.scenario.national_entries.create(country_id="GR", minutes=5, title="A").pk,
        "request": request.pk,
        "need": need.pk,
        "offer": stepping.make_offer(stage.france, need, quantity=1).pk,
        **{word: word for word in ("close", "withdraw", "xlsx", "map")},
    }
