"""Short ways to a scenario with a schedule, and to a run of it."""

from datetime import timedelta

from django.utils import timezone

from dissemination.models import Message
from exercises.phase_a import runner, schedules
from tests.exercises import wave_scenes


def scheduled(registry, **changes):
    """Crete with the Manual's schedule. Greece has applied."""
    scenario = wave_scenes.scenario(registry, **changes)
    wave_scenes.application(scenario, registry.greek)
    schedules.standard(scenario)
    return scenario


def inject(scenario, minutes=15, to=(), **changes):
    values = {"title": "A harbour floods", "text": "Boats are adrift.", "expected_action": "Call."}
    entry = scenario.entries.create(type="inject", minutes=minutes, **values | changes)
    entry.addressees.set(to)
    return entry


def let_pass(time_machine, minutes=0, seconds=0, every=60):
    """The scheduler runs meanwhile, with nothing in memory from one turn to the next."""
    for _ in range((minutes * 60 + seconds) // every):
        time_machine.shift(timedelta(seconds=every))
        runner.run_due(timezone.now())


def step(run, minutes):
    return run.steps.get(planned_minutes=minutes)


def numbers(run):
    run.refresh_from_db()
    return list(run.event.bulletins.issued().values_list("number", flat=True)) if run.event else []


def news(run):
    subjects = Message.objects.filter(series=run.news_series).order_by("pk")
    return [each.subject.partition(":")[0] for each in subjects]
