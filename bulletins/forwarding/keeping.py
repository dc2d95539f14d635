"""Changing an agency's lists. The secretariat reads the audit log, so it names no contact."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet

from bulletins.forwarding.reading import MOST_CONTACTS, Entry
from bulletins.models.forwarding import CHANNELS, ForwardingList, ListedContact
from common import audit
from common.errors import RuleError
from common.numbers import quoted
from common.phrases import phrase
from common.tables.writing import Sheet
from contacts.models import Agency, User


def joinable(listed: ForwardingList) -> QuerySet[Agency]:
    """The country's civil protection agencies in the registry that are not yet on the list."""
    on_it = listed.contacts.exclude(member=None).values("member")
    agencies = Agency.objects.filter(country=listed.agency.country_id, is_civil_protection=True)
    return agencies.exclude(pk__in=on_it).exclude(pk=listed.agency_id)


@transaction.atomic
def add(
    listed: ForwardingList, user: User, entries: Sequence[Entry], *, replace: bool = False
) -> None:
    """A contact of the same name takes the new addresses. Agencies of the registry always stay."""
    _lock(listed)
    if replace:
        listed.contacts.filter(member=None).delete()
    for entry in entries:
        if listed.contacts.filter(name=entry.name).exclude(member=None).exists():
            raise RuleError(
                phrase(
                    "{entry} is on this list as an agency of the registry.",
                    entry=quoted(entry.name),
                )
            )
        listed.contacts.update_or_create(name=entry.name, defaults={"addresses": entry.addresses})
    _note(listed, user, f"Contacts added or changed: {len(entries)}")


@transaction.atomic
def add_member(listed: ForwardingList, user: User, member: Agency) -> None:
    _lock(listed)
    if listed.contacts.filter(name=member.name).exists():
        raise RuleError(phrase("{member} is on this list already.", member=quoted(member.name)))
    listed.contacts.create(name=member.name, member=member)
    _note(listed, user, "An agency of the registry was added")


@transaction.atomic
def change(contact: ListedContact, user: User, entry: Entry) -> None:
    listed = contact.forwarding_list
    _lock(listed)
    if listed.contacts.filter(name=entry.name).exclude(pk=contact.pk).exists():
        raise RuleError(phrase("{entry} is on this list already.", entry=quoted(entry.name)))
    contact.name, contact.addresses = entry.name, entry.addresses
    contact.save()
    _note(listed, user, "A contact was changed")


@transaction.atomic
def remove(contact: ListedContact, user: User) -> None:
    contact.delete()
    _note(contact.forwarding_list, user, "A contact was removed")


@transaction.atomic
def discard(listed: ForwardingList, user: User) -> None:
    audit.record(user, "forwarding_list.deleted", f"Civil protection list {listed.pk}")
    listed.delete()


def as_sheet(listed: ForwardingList) -> Sheet:
    """The typed contacts, as ``reading.read_list`` takes them."""
    rows = [
        [contact.name, *("; ".join(contact.addresses.get(each, [])) for each in CHANNELS)]
        for contact in listed.contacts.filter(member=None)
    ]
    return Sheet(listed.name, [["Name", *(str(each.label) for each in CHANNELS)], *rows])


def _lock(listed: ForwardingList) -> None:
    listed.refresh_from_db(from_queryset=ForwardingList.objects.select_for_update(no_key=True))


def _note(listed: ForwardingList, user: User, detail: str) -> None:
    if listed.contacts.count() > MOST_CONTACTS:
        raise RuleError(
            phrase(
                "A list holds at most {most_contacts} contacts. Start another.",
                most_contacts=MOST_CONTACTS,
            )
        )
    audit.record(
        user, "forwarding_list.changed", f"Civil protection list {listed.pk}", detail=detail
    )
