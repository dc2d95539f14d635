from django.utils import timezone

from exercises.models.schedules import Rehearsal
from exercises.phase_a import control, steering
from tests.bulletins.scenes import open_samos
from tests.exercises import wave_scenes
from tests.twp_portal.access import OPERATOR, ORGANISERS

ADMITTED = {
    "GET scenarios/{played}/schedule/": ORGANISERS,
    "GET scenarios/{played}/schedule.xlsx": ORGANISERS,
    "POST scenarios/{played}/schedule/reset/": ORGANISERS,
    "GET scenarios/{played}/schedule/new/{entry_type}/": ORGANISERS,
    "GET schedule-entries/{entry}/": ORGANISERS,
    "POST schedule-entries/{entry}/remove/": ORGANISERS,
    "GET scenarios/{played}/console/": ORGANISERS,
    "GET runs/{run}/": ORGANISERS,
    "GET runs/{run}/board/": ORGANISERS,
    "GET runs/{run}/clock/": ORGANISERS,
    "POST runs/{run}/pause/": ORGANISERS,
    "POST runs/{run}/resume/": OPERATOR,
    "POST runs/{run}/end/": ORGANISERS,
    "GET runs/{run}/inject/": ORGANISERS,
    "POST run-steps/{step}/release/": OPERATOR,
    "POST run-steps/{step}/skip/": OPERATOR,
    "GET run-steps/{step}/shift/": ORGANISERS,
    "POST run-steps/{inject}/acknowledge/": {"greek"},
    "GET scenarios/{played}/rehearsals/": OPERATOR,
    "POST rehearsals/{rehearsal}/finish/": OPERATOR,
    "GET api/v1/scenarios/{played}/schedule/": ORGANISERS,
    "GET api/v1/scenarios/{played}/runs/": ORGANISERS,
    "POST api/v1/scenarios/{played}/runs/": OPERATOR,
    "GET api/v1/runs/{run}/": ORGANISERS,
    "POST api/v1/runs/{run}/pause/": OPERATOR,
    "POST api/v1/runs/{run}/resume/": OPERATOR,
    "POST api/v1/runs/{run}/end/": OPERATOR,
    "POST api/v1/runs/{run}/injects/": OPERATOR,
    "POST api/v1/run-steps/{step}/release/": OPERATOR,
    "POST api/v1/run-steps/{step}/skip/": OPERATOR,
    "POST api/v1/run-steps/{step}/shift/": OPERATOR,
}


def objects(registry):
    """The run has ended, so that it keeps no other scenario of the provider from starting."""
    scenario, user, now = wave_scenes.scenario(registry), registry.operator, timezone.now()
    entry = scenario.entries.create(type="bulletin", minutes=10, title="First")
    run = control.start(scenario, user, now, despite_alert=True)
    inject = steering.improvise(run, user, now, title="A", text="B", addressees=[registry.noa])
    control.end(run, user, now)
    rehearsal = Rehearsal.objects.create(
        scenario=scenario,
        operator=user,
        event=open_samos(registry, "exercise"),
        cues_data=[],
        started_at=now,
    )
    return {
        "played": scenario.pk,
        "entry_type": "inject",
        "entry": entry.pk,
        "run": run.pk,
        "step": run.steps.get(type="bulletin").pk,
        "inject": inject.pk,
        "rehearsal": rehearsal.pk,
    }
