from tests.exercises import wave_scenes
from tests.twp_portal.access import MEMBERS

ADMITTED = {
    "GET exercises/{planned_wave}/": MEMBERS,
    "GET scenarios/{planned_scenario}/": MEMBERS,
}


def objects(registry):
    scenario = wave_scenes.scenario(registry)
    return {"planned_wave": scenario.exercise_id, "planned_scenario": scenario.pk}
