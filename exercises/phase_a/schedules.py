"""A scenario's master schedule of events as a whole."""

import hashlib
from dataclasses import dataclass

import msgspec
from django.db import transaction

from common.tables.writing import Format, Sheet, Value, write_tables
from exercises.models.schedules import Entry, Item
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import proposing


@dataclass(frozen=True)
class Line:
    minutes: int
    when: str
    type: str
    title: str
    text: str


def standard(scenario: Scenario) -> None:
    """Put the Manual's schedule in the place of whatever the scenario has."""
    entries = proposing.propose(scenario)
    with transaction.atomic():
        scenario.entries.all().delete()
        Entry.objects.bulk_create(entries)


@transaction.atomic
def copy(source: Scenario, target: Scenario) -> None:
    entries = list(source.entries.prefetch_related("addressees"))
    target.entries.all().delete()
    for entry in entries:
        entry.copy_to(Entry(scenario=target))


def is_running(scenario: Scenario) -> bool:
    return scenario.runs.under_way().exists()


def timeline(scenario: Scenario) -> list[Line]:
    return [
        Line(entry.minutes, entry.when, entry.type, entry.title, " ".join(entry.story))
        for entry in scenario.entries.all()
    ]


def fingerprint(scenario: Scenario) -> str:
    """It changes with the earthquake, the provider and the schedule."""
    rows = list(scenario.entries.values_list(*Item.COPIED))
    state = msgspec.json.encode([scenario.provider_id, scenario.report(), rows], order="sorted")
    return hashlib.sha256(state).hexdigest()


def workbook(scenario: Scenario) -> bytes:
    rows: list[list[Value]] = [
        [f"EXERCISE: {scenario.exercise}, {scenario}"],
        ["Minutes after T0", "Planned (UTC)", "Type", "Title", "Story", "To", "Expected action"],
    ]
    rows += [
        [
            entry.minutes,
            scenario.t0 + entry.after,
            entry.get_type_display(),
            entry.title,
            "\n".join(entry.story),
            entry.audience,
            entry.expected_action,
        ]
        for entry in scenario.entries.prefetch_related("addressees")
    ]
    return write_tables([Sheet("Master schedule", rows, header_rows=2)], Format.XLSX)
