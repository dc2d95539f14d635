"""The part of the registry that a contact list covers, loaded in a fixed number of queries."""

import hashlib
from dataclasses import dataclass, field

from django.db.models import Model, QuerySet

from contacts.contact_lists.listing import CONTACT_HEADINGS, FUNCTIONS
from contacts.models import (
    Address,
    Agency,
    ContactPerson,
    Country,
    Function,
    Provider,
    Subscription,
)


@dataclass
class Holding:
    """An agency with what belongs to it."""

    agency: Agency
    addresses: list[Address] = field(default_factory=list)
    contacts: dict[str, ContactPerson] = field(default_factory=dict)
    is_provider: bool = False

    @property
    def contact_function(self) -> str:
        """A list has room for one officer: the focal point's, where the agency is one."""
        if self.agency.is_twfp:
            return Function.TWFP
        if self.agency.is_tnc:
            return Function.TNC
        return Function.PROVIDER if self.is_provider else Function.TWFP

    @property
    def contact(self) -> ContactPerson | None:
        return self.contacts.get(self.contact_function)


def load(agencies: QuerySet[Agency]) -> list[Holding]:
    holdings = {
        agency.pk: Holding(agency, is_provider=hasattr(agency, "provider"))
        for agency in agencies.select_related("country", "provider")
    }
    for address in Address.objects.filter(agency__in=agencies):
        if holding := holdings.get(address.agency_id):
            holding.addresses.append(address)
    for contact in ContactPerson.objects.filter(agency__in=agencies):
        if holding := holdings.get(contact.agency_id):
            holding.contacts[contact.function] = contact
    return list(holdings.values())


def providers_by_country() -> dict[str | None, list[Provider]]:
    pairs = Subscription.objects.exclude(agency__country=None).values_list(
        "agency__country", "provider"
    )
    known = Provider.objects.select_related("agency").in_bulk()
    providers: dict[str | None, list[Provider]] = {}
    for country, provider in sorted(set(pairs)):
        providers.setdefault(country, []).append(known[provider])
    return providers


def fingerprint(data: bytes) -> str:
    """Changes with the file, and with anything in the registry on which its import depends."""
    watched: dict[type[Model], tuple[str, ...]] = {
        Country: ("name",),
        Agency: ("country", "acronym", "name", "has_gts", *FUNCTIONS),
        Address: ("agency", "channel", "value", "rank"),
        ContactPerson: ("agency", "function", *CONTACT_HEADINGS),
        Subscription: ("agency", "provider"),
    }
    digest = hashlib.sha256(data)
    for model, fields in watched.items():
        rows = model._default_manager.order_by("pk").values_list("pk", *fields)
        digest.update(repr(list(rows)).encode())
    return digest.hexdigest()
