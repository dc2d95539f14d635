"""Replaying an example earthquake as an exercise, with what its gauges really showed."""

from dataclasses import replace
from datetime import UTC, datetime

from django.utils import timezone

from bulletins import events, evidence
from bulletins.models import Event, GaugeReading
from bulletins.quakes import Report, pick, read_quakes
from bulletins.quakes.examples import EXAMPLES, Example
from common.modes import Mode
from common.templatetags.utc import utc
from contacts.models import User


def open_example(user: User, example: Example) -> Event:
    report = _report(example)
    note = f"An example, replayed as if it were today. Its own time is {utc(report.time)}."
    report = replace(report, time=timezone.now() - example.age, notes=(*report.notes, note))
    return events.open_event(user, Mode.EXERCISE, report)


def readings_to_add(event: Event) -> list[GaugeReading]:
    """The recordings of the example that an exercise replays, unsaved and moved to its time."""
    if event.mode != Mode.EXERCISE:
        return []
    first = event.revisions.values_list("assessment_data__earthquake__id", "origin_time").first()
    for example in (each for each in EXAMPLES if each.recordings):
        original = _report(example)
        if first is None or original.id != first[0] or original.time is None:
            continue
        day, shift = original.time.date(), first[1] - original.time
        added = {reading.gauge for reading in evidence.readings_in_force(event)}
        return [
            GaugeReading(
                gauge=each.gauge,
                country_name=each.country_name,
                latitude=each.latitude,
                longitude=each.longitude,
                time=datetime.combine(day, each.clock, UTC) + shift,
                amplitude_m=each.amplitude_m,
                period_min=each.period_min,
            )
            for each in example.recordings
            if each.gauge not in added
        ]
    return []


def _report(example: Example) -> Report:
    return pick(read_quakes(example.read()).reports, None)
