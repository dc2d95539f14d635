"""Which of a country's agencies receive which provider's bulletins."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db import transaction

from common import audit
from common.errors import InputError, RuleError
from contacts import notices
from contacts.models import Agency, Country, Provider, Subscription, User

Pair = tuple[Agency, Provider]


class LastSubscriptionError(RuleError):
    """The change would cut a country off, and the caller has not said that this is meant."""


@transaction.atomic
def change(
    country: Country,
    user: User,
    *,
    start: Collection[Pair] = (),
    end: Collection[Pair] = (),
    accept_none: bool = False,
) -> int:
    """Start and end subscriptions together, leave all others alone, and count the changes."""
    if not Country.objects.managed_by(user).filter(pk=country.pk).exists():
        raise PermissionDenied(f"You cannot change the subscriptions of {country}.")
    for agency, _ in (*start, *end):
        if agency.country_id != country.pk:
            raise InputError(f"{agency} is not an agency of {country}.")
    # Two agencies that leave at once must not each count on the other staying.
    Country.objects.select_for_update().get(pk=country.pk)
    was_reached = is_reached(country)
    started = [pair for pair in start if _start(*pair, user, "Subscribed")]
    ended = [pair for pair in end if _end(*pair, user)]
    cut_off = was_reached and not is_reached(country)
    if cut_off and not accept_none:
        raise LastSubscriptionError(
            f"After this change no agency of {country} would receive any tsunami bulletin, "
            "not even in a real emergency. Nothing has been changed."
        )
    for pair in started:
        _announce(*pair, user, started=True)
    for pair in ended:
        _announce(*pair, user, started=False, cut_off=cut_off)
    return len(started) + len(ended)


@transaction.atomic
def follow_country(agency: Agency, user: User) -> list[Provider]:
    """Subscribe a new agency to every provider that another agency of its country has."""
    if agency.country_id is None:
        return []
    providers = Provider.objects.filter(subscriptions__agency__country=agency.country_id)
    followed = [
        provider
        for provider in providers.select_related("agency").distinct().order_by("pk")
        if _start(agency, provider, user, "Subscribed like the other agencies of its country")
    ]
    for provider in followed:
        _announce(agency, provider, user, started=True)
    return followed


def is_reached(country: Country) -> bool:
    """A subscription counts only if its agency has an address to send to."""
    own = Subscription.objects.filter(agency__country=country)
    return own.filter(agency__addresses__isnull=False).exists()


def _start(agency: Agency, provider: Provider, user: User, reason: str) -> bool:
    if Subscription.objects.filter(agency=agency, provider=provider).exists():
        return False
    subscription = Subscription(agency=agency, provider=provider)
    vars(subscription).update(_history_user=user, _change_reason=reason)
    subscription.save()
    audit.record(user, "subscription.started", subscription, agency_id=agency.pk)
    return True


def _end(agency: Agency, provider: Provider, user: User) -> bool:
    subscription = Subscription.objects.filter(agency=agency, provider=provider).first()
    if subscription is None:
        return False
    audit.record(user, "subscription.ended", subscription, agency_id=agency.pk)
    vars(subscription).update(_history_user=user, _change_reason="Unsubscribed")
    subscription.delete()
    return True


def _announce(
    agency: Agency, provider: Provider, user: User, *, started: bool, cut_off: bool = False
) -> None:
    to = notices.people_of([agency, provider.agency]) + (notices.secretariat() if cut_off else [])
    context = {"agency": agency, "provider": provider, "user": user}
    notices.send("subscription", {**context, "started": started, "cut_off": cut_off}, to)
