from django.utils import timezone

from tests.evaluation.waves import scenes
from tests.exercises import wave_scenes
from tests.twp_portal.access import GREEK_STAFF, MEMBERS, SECRETARIAT

DESK = "exercises/{exercise}/evaluation/"
TEAM = SECRETARIAT | {"contact"}

ADMITTED = {
    f"GET {DESK}": MEMBERS,
    f"GET {DESK}objectives/": TEAM,
    f"GET {DESK}debriefs/{{national}}/{{hot}}/": {"greek", "french"},
    f"GET {DESK}debriefs/{{team}}/{{hot}}/": TEAM,
    f"GET {DESK}improvements/new/": TEAM,
    f"POST {DESK}report/": TEAM,
    "GET debriefs/{greek_notes}/": TEAM | GREEK_STAFF,
    "GET debriefs/{team_notes}/": TEAM,
    "GET improvements/{published}/": MEMBERS,
    "GET improvements/{draft}/": TEAM,
    "GET improvements/{draft}/edit/": TEAM,
    "POST improvements/{draft}/remove/": TEAM,
    "GET api/v1/improvements/": MEMBERS,
    "POST api/v1/improvements/{published}/progress/": TEAM | {"greek"},
}


def objects(registry):
    scenario = wave_scenes.scenario(registry)
    exercise = scenario.exercise
    exercise.team.add(registry.contact)
    for user in (registry.greek, registry.french):
        wave_scenes.application(scenario, user)
    return {
        "exercise": exercise.pk,
        "greek_notes": scenes.debrief(exercise, registry.greek, registry.noa.country).pk,
        "team_notes": scenes.debrief(exercise, registry.contact).pk,
        "draft": scenes.improvement(exercise, registry.noa).pk,
        "published": scenes.improvement(exercise, registry.noa, published_at=timezone.now()).pk,
        **{word: word for word in ("national", "team", "hot")},
    }
