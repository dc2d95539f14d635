from functools import cache

import pytest

from forecast import travel_times

_minutes_to = travel_times.minutes_to
_remembered = cache(lambda source, places: _minutes_to(source, places))


@pytest.fixture(autouse=True)
def _solve_for_the_same_stations_once(monkeypatch):
    monkeypatch.setattr(
        travel_times, "minutes_to", lambda source, places: _remembered(source, tuple(places))
    )
