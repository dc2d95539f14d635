from datetime import timedelta
from types import SimpleNamespace

from django.utils import timezone

from exercises.phase_c import drafting, seats, stepping
from tests.exercises import wave_scenes

FORM = {"problems": "The port is flooded.", "intended_use": "Chania", "focal_point": "Ministry"}
NEEDS = [
    drafting.Wanted(asset="heavy_usar", quantity=4),
    drafting.Wanted(asset="items", quantity=2000, details="winter tents"),
]


def stage(registry):
    """Greece asks and France offers. Both play phase B."""
    scenario = wave_scenes.scenario(registry)
    centre = wave_scenes.coordination_centre(scenario.exercise)
    wave_scenes.application(scenario, registry.greek, phase_c="requesting")
    wave_scenes.application(scenario, registry.french, phase_c="offering")
    users = {"greece": registry.greek, "france": registry.french, "centre": centre}
    return SimpleNamespace(
        scenario=scenario, **{name: seats.seat_of(user, scenario) for name, user in users.items()}
    )


def drafted(stage):
    request = drafting.start(stage.greece)
    drafting.save(stage.greece, request, FORM, NEEDS, version=0)
    return request


def passed_on(stage):
    request = drafted(stage)
    stepping.take(stage.greece, request, "submit")
    stepping.take(stage.centre, request, "pass_on")
    return request


def run_of(scenario, operator, **changes):
    """Twenty minutes after T0."""
    now, clock = timezone.now(), timedelta(minutes=20)
    times = {"clock_set_at": now, "cleared_at": now, "started_at": now, "t0": now - clock}
    return scenario.runs.create(
        provider=scenario.provider, operator=operator, clock=clock, **times | changes
    )
