"""Writes a plan to the registry, with its history, in bulk."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from django.db.models import Model
from simple_history.utils import bulk_create_with_history, bulk_update_with_history

from common import audit
from contacts import notices
from contacts.contact_lists.listing import CONTACT_HEADINGS, FUNCTIONS
from contacts.contact_lists.planning import AgencyPlan, Plan
from contacts.models import Address, Agency, ContactPerson, Country, Provider, Subscription, User

_BATCH = 500


def save_plan(plan: Plan, user: User, reason: str) -> None:
    """Call this inside a transaction."""
    history = {"batch_size": _BATCH, "default_user": user, "default_change_reason": reason}

    def save(model: type[Model], rows: Sequence[Model], fields: Sequence[str] = ()) -> None:
        if held := [row for row in rows if row.pk]:
            bulk_update_with_history(held, model, fields, **history)
        if new := [row for row in rows if not row.pk]:
            bulk_create_with_history(new, model, **history)

    changed = plan.changed
    Country.objects.bulk_create(plan.new_countries)
    agencies = [each.agency for each in changed if each.is_new or each.agency_changes]
    save(Agency, agencies, ["name", "has_gts", *FUNCTIONS])
    save(ContactPerson, [each.contact for each in changed if each.contact], [*CONTACT_HEADINGS])

    placed = [placed for each in changed for placed in each.addresses]
    save(Address, [each.address for each in placed if each.is_new])
    moved = [each.address for each in placed if each.needs_saving and not each.is_new]
    _store_places(moved)
    Address.history.bulk_history_create(moved, update=True, **history)

    # As ``subscribing.follow_country`` does for one agency, but with one notice to each provider.
    followers = _followers(changed)
    save(
        Subscription,
        [Subscription(agency=a, provider=p) for p, agencies in followers.items() for a in agencies],
    )
    for provider, agencies in followers.items():
        context = {"provider": provider, "agencies": agencies, "user": user}
        notices.send("imported_subscriptions", context, notices.people_of([provider.agency]))

    for each in changed:
        action = "agency.added_by_import" if each.is_new else "agency.changed_by_import"
        audit.record(user, action, each.agency, detail=_detail(each), agency_id=each.agency.pk)


def _store_places(addresses: Sequence[Address]) -> None:
    """There are few distinct places, so a query for each is far quicker than ``bulk_update``."""

    def place(address: Address) -> tuple[int, int]:
        return address.rank, address.preference

    for (rank, preference), alike in groupby(sorted(addresses, key=place), place):
        ids = [address.pk for address in alike]
        Address.objects.filter(pk__in=ids).update(rank=rank, preference=preference)


def _followers(plans: Sequence[AgencyPlan]) -> dict[Provider, list[Agency]]:
    followers = defaultdict(list)
    for plan in plans:
        for provider in plan.providers:
            followers[provider].append(plan.agency)
    return followers


def _detail(plan: AgencyPlan) -> str:
    lines = [f"{change.what}: {change.new}" for change in plan.changes]
    lines += [
        f"{placed.address.channel} {placed.address.value}: rank {placed.address.rank}"
        for placed in plan.addresses
        if placed.is_new or placed.is_moved
    ]
    lines += [f"Subscribed to {provider}" for provider in plan.providers]
    return "\n".join(lines)
