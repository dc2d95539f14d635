"""An agency as one of its forms shows it: a flat dictionary that can be stored and compared."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.db.models import Model

from contacts.channels import Channel
from contacts.models import Address, Agency, ContactPerson, Function, User

Details = dict[str, Any]

CONTACT = "contact_"
CONTACT_FIELDS = ("name", "position", "telephone", "fax", "mobile", "email", "postal_address")
AGENCY_FIELDS: dict[str, tuple[str, ...]] = {
    Function.TWFP: (
        *("name", "acronym", "place", "is_twfp", "is_ntwc", "is_civil_protection"),
        *("shares_details", "has_gts", "comments"),
    ),
    Function.TNC: ("name", "acronym", "is_tnc", "comments"),
    Function.PROVIDER: ("name", "acronym"),
}
PROVIDER_FIELDS = (
    *("bulletin_name", "sender_email", "reply_email", "fax_number", "other_fax_numbers"),
    *("fax_id", "gts_centre", "wis2_centre"),
)


def details_of(agency: Agency | None, form: str) -> Details:
    """With no agency, the empty form."""
    contact = agency.contact_people.filter(function=form).first() if agency else None
    addresses = list(agency.addresses.all()) if agency else []
    details = _values(agency or Agency(), AGENCY_FIELDS[form])
    if agency and form == Function.PROVIDER:
        details |= _values(agency.provider, PROVIDER_FIELDS)
    contact_values = _values(contact or ContactPerson(), CONTACT_FIELDS)
    details |= {CONTACT + name: value for name, value in contact_values.items()}
    return details | {"methods": methods_of(addresses), "voice": voice_of(addresses)}


def methods_of(addresses: Iterable[Address]) -> list[dict[str, str]]:
    return [
        {"channel": each.channel, "address": each.value}
        for each in in_order(addresses)
        if each.channel != Channel.VOICE
    ]


def voice_of(addresses: Iterable[Address]) -> list[str]:
    return [each.value for each in in_order(addresses) if each.channel == Channel.VOICE]


def in_order(addresses: Iterable[Address]) -> list[Address]:
    return sorted(addresses, key=lambda each: (each.preference, each.rank, each.pk))


def lacks_method(agency: Agency | None, details: Details) -> bool:
    """Every form edits the same methods, though only one shows the functions that need them."""
    must_be_reached = any(
        details.get(name, getattr(agency, name, False)) for name in ("is_twfp", "is_ntwc")
    )
    return must_be_reached and details.get("methods") == []


def changes(before: Details, after: Details) -> Details:
    return {name: value for name, value in after.items() if value != before.get(name)}


def carried_over(before: Details, after: Details, current: Details) -> Details:
    """Make the same changes to details that have moved on, keeping what others added to lists."""
    merged = dict(current)
    for name, value in changes(before, after).items():
        if isinstance(value, list):
            dropped = [each for each in before[name] if each not in current[name]]
            gained = [each for each in current[name] if each not in before[name] + value]
            value = [each for each in value if each not in dropped] + gained
        merged[name] = value
    return merged


def write(agency: Agency, form: str, changed: Details, user: User, reason: str) -> None:
    """Store the changed fields, and only those."""

    def save(row: Model, values: Details) -> None:
        if row.pk is None or changes(_values(row, values), values):
            vars(row).update(values, _history_user=user, _change_reason=reason)
            row.save()

    def among(names: Iterable[str], prefix: str = "") -> Details:
        return {name: changed[prefix + name] for name in names if prefix + name in changed}

    save(agency, among(AGENCY_FIELDS[form]))
    if form == Function.PROVIDER:
        save(agency.provider, among(PROVIDER_FIELDS))
    if values := among(CONTACT_FIELDS, CONTACT):
        contact = agency.contact_people.filter(function=form).first()
        save(contact or ContactPerson(agency=agency, function=form), values)

    for addresses, wanted in _address_lists(agency, changed):
        existing = {(each.channel, each.value): each for each in addresses}
        ranks: Counter[str] = Counter()
        for preference, (channel, value) in enumerate(wanted, start=1):
            ranks[channel] += 1
            address = existing.pop((channel, value), None)
            save(
                address or Address(agency=agency, channel=channel, value=value),
                {"rank": ranks[channel], "preference": preference},
            )
        for address in existing.values():
            vars(address).update(_history_user=user, _change_reason=reason)
            address.delete()


def _address_lists(
    agency: Agency, changed: Details
) -> Iterable[tuple[Iterable[Address], list[tuple[str, str]]]]:
    if "methods" in changed:
        wanted = [(method["channel"], method["address"]) for method in changed["methods"]]
        yield agency.addresses.exclude(channel=Channel.VOICE), wanted
    if "voice" in changed:
        wanted = [(Channel.VOICE.value, number) for number in changed["voice"]]
        yield agency.addresses.filter(channel=Channel.VOICE), wanted


def _values(row: Model, names: Iterable[str]) -> Details:
    return {name: getattr(row, name) for name in names}
