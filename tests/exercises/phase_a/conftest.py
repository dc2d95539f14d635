import pytest
from django.utils import timezone

from exercises.phase_a import control
from tests.exercises.phase_a import scenes


@pytest.fixture
def scenario(time_machine, registry):
    """Always the same earthquake at the same time, so that it is solved only once."""
    time_machine.move_to("2031-10-29 14:00:00Z", tick=False)
    return scenes.scheduled(registry)


@pytest.fixture
def start(scenario, registry):
    return lambda **options: control.start(scenario, registry.operator, timezone.now(), **options)


@pytest.fixture(autouse=True)
def _trace_no_isochrones(monkeypatch):
    """They are slow, and only maps show them."""
    monkeypatch.setattr("forecast.travel_times.TravelTimes.isochrones", lambda times: [])
