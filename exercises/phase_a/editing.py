"""Changing one entry of a schedule. A run under way has its own copy, and is not touched."""

from collections.abc import Iterable

from django.db import transaction

from common import audit
from contacts.models import Agency, User
from exercises.models.schedules import Entry
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import schedules


@transaction.atomic
def save(entry: Entry, user: User, addressees: Iterable[Agency] = ()) -> None:
    entry.save()
    entry.addressees.set(addressees)
    audit.record(user, "schedule.edited", entry.scenario, detail=str(entry))


@transaction.atomic
def remove(entry: Entry, user: User) -> None:
    audit.record(user, "schedule.entry-removed", entry.scenario, detail=str(entry))
    entry.delete()


def reset(scenario: Scenario, user: User) -> None:
    schedules.standard(scenario)
    audit.record(user, "schedule.reset", scenario)
