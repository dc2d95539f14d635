import pytest


@pytest.fixture(autouse=True)
def _same_earthquake(time_machine, monkeypatch):
    """As in the tests of phase A, so that it is solved only once, and with no isochrones."""
    time_machine.move_to("2031-10-29 14:00:00Z", tick=False)
    monkeypatch.setattr("forecast.travel_times.TravelTimes.isochrones", lambda times: [])
