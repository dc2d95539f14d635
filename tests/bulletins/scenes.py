"""Short ways to bring an event to some point of its life."""

from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from bulletins import drafting, events, evidence, issuing
from bulletins.models import GaugeReading
from bulletins.quakes import Report
from common.modes import Mode


def samos(**changes):
    ten_minutes_ago = timezone.now() - timedelta(minutes=10)
    report = Report(time=ten_minutes_ago, latitude=37.9, longitude=26.78, depth_km=21, magnitude=7)
    return replace(report, **changes)


def open_samos(registry, mode=Mode.LIVE, **changes):
    return events.open_event(registry.operator, mode, samos(**changes))


def issue_next(event, user, kind=None, **options):
    return issuing.issue(drafting.draft(event, user, kind, **options), user, confirm=event.mode)


def alert(registry, mode=Mode.LIVE, **changes):
    """The first bulletin of an event, issued."""
    return issue_next(open_samos(registry, mode, **changes), registry.operator)


def add_reading(event, user, **changes):
    values = {
        "gauge": "Kos",
        "country_name": "Greece",
        "latitude": 36.9,
        "longitude": 27.29,
        "time": timezone.now(),
        "amplitude_m": 0.42,
    }
    return evidence.add_reading(event, user, GaugeReading(**values | changes))
