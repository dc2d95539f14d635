"""Importing the catalogue against which earthquakes are checked."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db import transaction

from bulletins.earthquake import Earthquake
from bulletins.quakes.checks import EarthquakeError, checked
from bulletins.quakes.reading import read_quakes
from common import audit
from common.errors import InputError
from contacts.models import User
from evaluation.kpis import providers
from evaluation.kpis.measures.earthquakes import apart_km
from evaluation.models.kpis import ReferenceQuake

SMALLEST = 5.5  # Below it, no solution could be mistaken for one that calls for a bulletin.
SAME_TIME, SAME_PLACE_KM = timedelta(seconds=16), 100
_VALUES = ("time", "latitude", "longitude", "depth_km", "magnitude")
_NO_EARTHQUAKE = ("deleted or rejected", "not as an earthquake")  # In the reader's notes.


@dataclass
class Imported:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    removed: int = 0
    problems: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        counts = f"{self.added} added, {self.changed} changed, {self.unchanged} as before"
        return counts + f", {self.removed} removed" * bool(self.removed) + "."


@dataclass(frozen=True)
class Catalogue:
    quakes: list[Earthquake]
    struck_out: set[str]
    problems: list[str]


def read(data: bytes, now: datetime) -> Catalogue:
    """An earthquake with a value missing is left out and named: a catalogue has such rows."""
    file = read_quakes(data)
    found = Catalogue([], set(), list(file.problems))
    for report in file.reports:
        if any(words in note for note in report.notes for words in _NO_EARTHQUAKE):
            found.struck_out.add(report.id)
        elif not report.unreadable:
            try:
                found.quakes.append(checked(report, now=now))
            except EarthquakeError as error:
                found.problems.append(f"Event {report.id}: {error}")
    if not (found.quakes or found.struck_out):
        raise InputError(" ".join(["No earthquake in the file can be used.", *found.problems[:3]]))
    return found


def import_catalogue(user: User, data: bytes, now: datetime) -> Imported:
    """A known earthquake takes the file's values. Those that the file lacks stay."""
    providers.assessors.check(user)
    catalogue = read(data, now)
    outcome = Imported(problems=catalogue.problems)
    with transaction.atomic():
        struck = ReferenceQuake.objects.filter(code__in=catalogue.struck_out)
        outcome.removed = struck.delete()[0]
        known = _Known({_code(each) for each in catalogue.quakes})
        rows = []
        for quake in catalogue.quakes:
            values = {name: getattr(quake, name) for name in _VALUES}
            if old := known.take(quake):
                is_same = values == {name: getattr(old, name) for name in _VALUES}
                outcome.unchanged += is_same
                outcome.changed += not is_same
            elif quake.magnitude < SMALLEST:
                continue
            else:
                outcome.added += 1
            values |= {"code": _code(quake), "region": quake.region[:200], "imported_at": now}
            rows.append(ReferenceQuake(pk=old.pk if old else None, **values))
        ReferenceQuake.objects.bulk_create(
            rows,
            batch_size=500,
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=[*_VALUES, "code", "region", "imported_at"],
        )
        audit.record(user, "kpis.catalogue-imported", "The catalogue", detail=str(outcome))
    return outcome


def _code(quake: Earthquake) -> str:
    """The reader numbers the rows of a file that has no ids."""
    return "" if quake.id.isdecimal() else quake.id


class _Known:
    """The stored earthquakes. One is found by its id or, if that has changed, by its origin."""

    def __init__(self, codes: set[str]) -> None:
        self._by_code: dict[str, ReferenceQuake] = {}
        self._by_day: dict[int, list[ReferenceQuake]] = {}
        for row in ReferenceQuake.objects.select_for_update():
            if row.code and row.code in codes:
                self._by_code[row.code] = row
            else:
                self._by_day.setdefault(row.time.toordinal(), []).append(row)

    def take(self, quake: Earthquake) -> ReferenceQuake | None:
        if row := self._by_code.pop(_code(quake), None):
            return row
        days = {(quake.time + sign * SAME_TIME).toordinal() for sign in (-1, 1)}
        near = [
            row
            for day in days
            for row in self._by_day.get(day, ())
            if abs(row.time - quake.time) <= SAME_TIME
            and apart_km(row.earthquake, quake) <= SAME_PLACE_KM
        ]
        if row := min(near, key=lambda each: abs(each.time - quake.time), default=None):
            self._by_day[row.time.toordinal()].remove(row)
        return row
