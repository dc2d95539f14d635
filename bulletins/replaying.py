"""Replaying an example earthquake as an exercise, with what its gauges really showed."""

from dataclasses import replace
from datetime import UTC, datetime

from django.db import transaction
from django.utils import timezone

from bulletins import events, evidence
from bulletins.models import Event, GaugeReading, WaveRun
from bulletins.quakes import Report, pick, read_quakes
from bulletins.quakes.examples import EXAMPLES, Example
from bulletins.waves import runs
from bulletins.zones import assessing, versions
from common.modes import Mode
from common.templatetags.utc import utc
from contacts.models import User

MADE_UP = "Made up for practice"


def open_example(user: User, example: Example) -> Event:
    report = _report(example)
    note = f"An example, replayed as if it were today. Its own time is {utc(report.time)}."
    report = replace(report, time=timezone.now() - example.age, notes=(*report.notes, note))
    # The figures are for the shipped zones. With any others, the built-in model runs.
    if example.forecast_filename and versions.in_force().is_approximate:
        return open_with_forecast(user, Mode.EXERCISE, report, example.read_forecast())
    return events.open_event(user, Mode.EXERCISE, report)


@transaction.atomic
def open_with_forecast(user: User, mode: Mode, report: Report, table: bytes) -> Event:
    """Made-up figures take the place of the model's run, which no worker gets to see."""
    event = events.open_event(user, mode, report)
    for run in WaveRun.objects.of(event).unfinished():
        runs.withdraw(run, user)
    assessing.import_table(event, user, model=MADE_UP, data=table, rest_is_clear=True)
    return event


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
