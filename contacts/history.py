"""Who changed what, and the registry as it stood."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from typing import Any, TypeVar

from django.db.models import Model

from common.phrases import Words, joined, later, phrase, phrase_in
from contacts.channels import Channel
from contacts.models import Address, Agency, ContactPerson, ForecastPoint, Provider, Subscription
from contacts.nominations.details import in_order
from contacts.nominations.wording import moved

Row = TypeVar("Row", bound=Model)

VERBS = {
    "+": phrase_in("history", "Added"),
    "~": phrase_in("history", "Changed"),
    "-": phrase_in("history", "Removed"),
}
REORDERED = {
    "methods": phrase("Changed the order of the methods"),
    "telephone numbers": phrase("Changed the order of the telephone numbers"),
}
UNSHOWN = ("preference",)  # It moves whenever a line above it does. See ``_reorderings``.


@dataclass(frozen=True)
class Entry:
    time: datetime
    user: str
    reason: str
    what: Words
    changes: list[tuple[Words, Any, Any]]


@dataclass
class PastAgency:
    agency: Agency
    addresses: list[Address] = field(default_factory=list)
    contacts: list[ContactPerson] = field(default_factory=list)
    providers: list[str] = field(default_factory=list)


def changes_of(agency: Agency) -> list[Entry]:
    """Every change of the agency's part of the registry, newest first."""
    providers = _provider_names()
    own = {"agency": agency.pk}
    subjects: list[tuple[Any, Any]] = [
        (Agency.history.filter(id=agency.pk), lambda row: phrase("the agency")),
        (Provider.history.filter(**own), lambda row: phrase("the provider's details")),
        (
            Address.history.filter(**own),
            lambda row: joined(" ", [Channel(row.channel).label, row.value]),
        ),
        (
            ContactPerson.history.filter(**own),
            lambda row: phrase(
                "the {function}'s officer {row}",
                function=later(row.get_function_display),
                row=row.name,
            ),
        ),
        (
            Subscription.history.filter(**own),
            lambda row: phrase(
                "the subscription to {providers}", providers=providers[row.provider_id]
            ),
        ),
    ]
    entries = [entry for rows, name in subjects for entry in _entries(rows, name)]
    entries += _reorderings(agency)
    return sorted(entries, key=lambda entry: entry.time, reverse=True)


def registry_at(moment: datetime) -> list[PastAgency]:
    agencies = {agency.pk: PastAgency(agency) for agency in _as_of(Agency, moment)}
    of_known = {"agency__in": list(agencies)}
    addresses = _as_of(Address, moment, **of_known)
    for address in sorted(addresses, key=lambda address: (address.channel, address.rank)):
        agencies[address.agency_id].addresses.append(address)
    for contact in _as_of(ContactPerson, moment, **of_known):
        agencies[contact.agency_id].contacts.append(contact)
    providers = _provider_names()
    for subscription in _as_of(Subscription, moment, **of_known):
        agencies[subscription.agency_id].providers.append(providers[subscription.provider_id])
    return sorted(agencies.values(), key=lambda past: past.agency.acronym)


def points_at(moment: datetime) -> dict[str, list[str]]:
    """The names of each country's forecast points."""
    names = defaultdict(list)
    for name, country in sorted(_versions_at(ForecastPoint, moment).values_list("name", "country")):
        names[country].append(name)
    return names


def _versions_at(model: type[Model], moment: datetime) -> Any:
    history = model.history  # type: ignore[attr-defined]
    return history.filter(history_date__lte=moment).latest_of_each().exclude(history_type="-")


def _as_of(model: type[Row], moment: datetime, **filters: object) -> list[Row]:
    # The library's ``as_of`` makes a query per row for the fields that have no history.
    rows = _versions_at(model, moment)
    columns = [column.attname for column in rows.model.tracked_fields]
    return [model(**values) for values in rows.filter(**filters).values(*columns)]


def _entries(rows: Any, name: Any) -> Iterator[Entry]:
    previous: dict[int, Any] = {}
    for row in rows.select_related("history_user").order_by("history_date", "history_id"):
        earlier, previous[row.id] = previous.get(row.id), row
        changes = []
        if earlier and row.history_type == "~":
            changes = [
                (row._meta.get_field(change.field).verbose_name, change.old, change.new)
                for change in row.diff_against(earlier, excluded_fields=UNSHOWN).changes
            ]
            if not changes:
                continue
        yield Entry(
            time=row.history_date,
            user=str(row.history_user or ""),
            reason=row.history_change_reason or "",
            what=joined(" ", [VERBS[row.history_type], name(row)]),
            changes=changes,
        )


def _reorderings(agency: Agency) -> Iterator[Entry]:
    """An order belongs to no one address, so the lists are replayed, one request at a time."""
    rows = Address.history.filter(agency=agency.pk).select_related("history_user")
    held: dict[int, Address] = {}
    for (user, reason), together in groupby(
        rows.order_by("history_date", "history_id"),
        lambda row: (row.history_user, row.history_change_reason),
    ):
        before = _lists(held)
        for row in together:
            held[row.id] = Address(
                pk=row.id,
                channel=row.channel,
                value=row.value,
                rank=row.rank,
                preference=row.preference,
            )
            if row.history_type == "-":
                del held[row.id]
        for name, after in _lists(held).items():
            if moved(after, before[name]):
                yield Entry(
                    time=row.history_date,
                    user=str(user or ""),
                    reason=reason or "",
                    what=REORDERED[name],
                    changes=[(phrase("order"), ", ".join(before[name]), ", ".join(after))],
                )


def _lists(held: dict[int, Address]) -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {"methods": [], "telephone numbers": []}
    for address in in_order(held.values()):
        name = "telephone numbers" if address.channel == Channel.VOICE else "methods"
        lists[name].append(f"{address.get_channel_display()} {address}")
    return lists


def _provider_names() -> dict[int, str]:
    names = Provider.objects.values_list("pk", "agency__acronym")
    return defaultdict(lambda: "a former provider", names)
