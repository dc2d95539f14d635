"""Importing stations. A station is known again by any of its codes, and an import removes none."""

import hashlib
from collections import Counter
from dataclasses import asdict, dataclass, field, replace

from django.db import transaction

from bulletins.models import Station
from bulletins.sea_level.catalogue import LONGEST_NAME, Entry, read_catalogue
from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import Provider, User

_FIELDS = list(Entry.__annotations__)


@dataclass
class Plan:
    problems: list[str]
    without_code: int
    added: list[Entry] = field(default_factory=list)
    changed: list[tuple[Station, Entry]] = field(default_factory=list)
    unchanged: int = 0

    @property
    def fingerprint(self) -> str:
        changes = [(station.pk, _as_entry(station), entry) for station, entry in self.changed]
        return hashlib.sha256(repr((self.added, changes)).encode()).hexdigest()

    def __str__(self) -> str:
        return f"{len(self.added)} new, {len(self.changed)} changed, {self.unchanged} unchanged"


def preview(data: bytes) -> Plan:
    catalogue = read_catalogue(data)
    plan = Plan(catalogue.problems, catalogue.without_code)
    stored = Station.objects.by_code()
    taken: set[Station] = set()
    for entry in _told_apart(catalogue.entries, stored):
        matches = {stored[code.lower()] for code in entry.codes if code.lower() in stored}
        if len(matches) > 1 or matches & taken:
            names = " and ".join(sorted(map(str, matches)))
            plan.problems.append(
                f"{entry.name}: the codes of {names} are grouped otherwise in the portal. "
                "Remove the station there first."
            )
        elif not matches:
            plan.added.append(entry)
        elif _as_entry(station := next(iter(matches))) == entry:
            plan.unchanged += 1
        else:
            plan.changed.append((station, entry))
        taken |= matches
    return plan


@transaction.atomic
def import_stations(data: bytes, user: User, *, previewed: str) -> Plan:
    """All or nothing. ``previewed`` is the fingerprint of the plan that the user agreed to."""
    # The list has no row of its own to lock, and it belongs to all the providers.
    list(Provider.objects.select_for_update(no_key=True).order_by("pk"))
    plan = preview(data)
    if plan.problems:
        raise InputError(phrase("Nothing was imported. {problems}", problems=plan.problems[0]))
    if plan.fingerprint != previewed:
        raise RuleError(
            phrase("Nothing was imported, because the stations have changed. Check again.")
        )
    Station.objects.bulk_create(Station(**asdict(entry)) for entry in plan.added)
    changed = [Station(pk=station.pk, **asdict(entry)) for station, entry in plan.changed]
    Station.objects.bulk_update(changed, _FIELDS, batch_size=100)
    audit.record(user, "stations.imported", "Sea-level stations", detail=str(plan))
    return plan


@transaction.atomic
def remove(station: Station, user: User) -> None:
    """Its samples go with it. Readings that were accepted from it stay."""
    audit.record(user, "stations.removed", station, detail=", ".join(station.codes))
    station.delete()


def _told_apart(entries: list[Entry], stored: dict[str, Station]) -> list[Entry]:
    """Namesakes in one country get their code, or one's reading would replace the other's."""
    listed = {stored.get(code.lower()) for entry in entries for code in entry.codes}
    everyone = [*entries, *map(_as_entry, set(stored.values()) - listed)]
    uses = Counter(map(_place, everyone))
    return [_with_code(entry) if uses[_place(entry)] > 1 else entry for entry in entries]


def _place(entry: Entry) -> tuple[str, str]:
    return entry.country_name.casefold(), entry.name.casefold()


def _with_code(entry: Entry) -> Entry:
    code = f" ({entry.codes[0]})"
    return replace(entry, name=entry.name[: LONGEST_NAME - len(code)].rstrip() + code)


def _as_entry(station: Station) -> Entry:
    return Entry(**{name: getattr(station, name) for name in _FIELDS})
