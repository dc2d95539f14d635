"""The secretariat imports a list: first a preview, then exactly what the preview showed."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Model
from simple_history.utils import bulk_create_with_history, bulk_update_with_history

from common import audit
from common.errors import InputError, RuleError
from contacts import access, subscribing
from contacts.contact_lists import snapshot
from contacts.contact_lists.listing import CONTACT_HEADINGS, FUNCTIONS, ContactList
from contacts.contact_lists.planning import AgencyPlan, Plan, plan_import
from contacts.contact_lists.reading import read_contacts
from contacts.models import Address, Agency, ContactPerson, Country, User

_BATCH = 500


@dataclass(frozen=True)
class Preview:
    plan: Plan
    fingerprint: str


def preview(data: bytes, user: User) -> Preview:
    access.secretariat.check(user)
    listing = _read(data)
    # Taken first, so that a change made while planning spoils the confirmation.
    fingerprint = snapshot.fingerprint(data)
    return Preview(plan_import(listing), fingerprint)


def confirm(data: bytes, user: User, *, file_name: str, fingerprint: str) -> Plan:
    """Make all the changes of the preview with this fingerprint, or none."""
    access.secretariat.check(user)
    listing = _read(data)  # Outside the transaction, which on SQLite holds up every writer.
    with transaction.atomic():
        # Imports and changes of these agencies wait for each other. Bulletins do not wait.
        for model in (Country, Agency):
            list(model.objects.select_for_update(no_key=True).order_by("pk").values_list("pk"))
        plan = plan_import(listing)
        if plan.problems:
            first = plan.problems[0]
            raise InputError(f"Nothing was imported. Row {first.row}: {first.message}")
        if not plan.changed:
            return plan
        if snapshot.fingerprint(data) != fingerprint:
            raise RuleError(
                "The registry has changed since the preview, so nothing was imported. "
                "Check the new preview and confirm again."
            )
        _apply(plan, user, f"Imported from {file_name}")
        detail = f"{summary(plan)} SHA-256 {hashlib.sha256(data).hexdigest()}"
        audit.record(user, "Contact list imported", file_name, detail=detail)
    return plan


def summary(plan: Plan) -> str:
    return (
        "Agencies: {agencies_added} added, {agencies_changed} changed. "
        "Addresses: {addresses_added} added, {addresses_moved} given another rank."
    ).format_map(plan.counts)


def _read(data: bytes) -> ContactList:
    return read_contacts(data, dict(Country.objects.values_list("code", "name")))


def _apply(plan: Plan, user: User, reason: str) -> None:
    def save(model: type[Model], rows: Sequence[Model], fields: list[str]) -> None:
        options = {"batch_size": _BATCH, "default_user": user, "default_change_reason": reason}
        if held := [row for row in rows if row.pk]:
            bulk_update_with_history(held, model, fields, **options)
        if new := [row for row in rows if not row.pk]:
            bulk_create_with_history(new, model, **options)

    changed = plan.changed
    placed = [placed for each in changed for placed in each.addresses]
    Country.objects.bulk_create(plan.new_countries)
    save(Agency, [e.agency for e in changed if e.is_new or e.agency_changes], ["name", *FUNCTIONS])
    save(ContactPerson, [each.contact for each in changed if each.contact], [*CONTACT_HEADINGS])
    save(Address, [p.address for p in placed if p.is_new or p.needs_saving], ["rank", "preference"])
    for each in changed:
        action = "Agency added by import" if each.is_new else "Agency changed by import"
        audit.record(user, action, each.agency, detail=_detail(each), agency_id=each.agency.pk)
        if each.is_new and each.providers:
            subscribing.follow_country(each.agency, user)


def _detail(plan: AgencyPlan) -> str:
    lines = [f"{change.what}: {change.new}" for change in plan.changes]
    lines += [
        f"{placed.address.channel} {placed.address.value}: rank {placed.address.rank}"
        for placed in plan.addresses
        if placed.is_new or placed.is_moved
    ]
    return "\n".join(lines)
