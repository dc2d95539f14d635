"""The secretariat imports a list: first a preview, then exactly what the preview showed."""

import hashlib
from dataclasses import dataclass

from django.db import transaction

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import access
from contacts.contact_lists import snapshot
from contacts.contact_lists.listing import ContactList
from contacts.contact_lists.planning import Plan, plan_import
from contacts.contact_lists.reading import read_contacts
from contacts.contact_lists.saving import save_plan
from contacts.models import Agency, Country, User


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
            raise InputError(
                phrase(
                    "Nothing was imported. Row {row}: {message}",
                    row=first.row,
                    message=first.message,
                )
            )
        if not plan.changed:
            return plan
        if snapshot.fingerprint(data) != fingerprint:
            raise RuleError(
                phrase(
                    "The registry has changed since the preview, so nothing was imported. "
                    "Check the new preview and confirm again."
                )
            )
        save_plan(plan, user, f"Imported from {file_name}")
        detail = f"{summary(plan)} SHA-256 {hashlib.sha256(data).hexdigest()}"
        audit.record(user, "contact_list.imported", file_name, detail=detail)
    return plan


def summary(plan: Plan) -> str:
    return (
        "Agencies: {agencies_added} added, {agencies_changed} changed. "
        "Addresses: {addresses_added} added, {addresses_moved} given another rank."
    ).format_map(plan.counts)


def _read(data: bytes) -> ContactList:
    return read_contacts(data, dict(Country.objects.values_list("code", "name")))
