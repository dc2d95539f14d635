"""Which of a country's agencies receive which provider's bulletins."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import notices
from contacts.coasts import countries_by_stretch
from contacts.models import Agency, Country, Provider, Region, Subscription, User

Pair = tuple[Agency, Provider]


class LastSubscriptionError(RuleError):
    """The change would cut off a country or a focal point, and the caller has not accepted that."""

    def __init__(self, who: str) -> None:
        super().__init__(
            phrase(
                "After this change {who} would receive no tsunami bulletin for the region, not "
                "even in a real emergency. Nothing has been changed.",
                who=who,
            )
        )
        self.who = who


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
        raise PermissionDenied(
            phrase("You cannot change the subscriptions of {country}.", country=country)
        )
    for agency, _ in (*start, *end):
        if agency.country_id != country.pk:
            raise InputError(
                phrase("{agency} is not an agency of {country}.", agency=agency, country=country)
            )
    # Two agencies that leave at once must not each count on the other staying.
    Country.objects.select_for_update().get(pk=country.pk)
    was_reached = is_reached(country)
    started = [pair for pair in start if _start(*pair, user, "Subscribed")]
    ended = [pair for pair in end if _end(*pair, user)]
    cut_off = was_reached and not is_reached(country)
    left_out = {
        agency
        for agency, _ in ended
        if agency.warns_its_country and not in_own_region().filter(agency=agency).exists()
    }
    if (cut_off or left_out) and not accept_none:
        names = " and ".join(sorted(agency.acronym for agency in left_out))
        raise LastSubscriptionError(str(country) if cut_off else names)
    for pair in started:
        _announce(*pair, user, started=True)
    for agency, provider in ended:
        _announce(
            agency, provider, user, started=False, cut_off=cut_off, left_out=agency in left_out
        )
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


def in_own_region() -> QuerySet[Subscription]:
    """All but those of a NEAM country to another region's provider, which never warns its coast.

    The portal knows no other region's coasts, so elsewhere every subscription counts.
    """
    of_neam = Q(agency__country__in=set(countries_by_stretch().values()))
    return Subscription.objects.filter(~of_neam | Q(provider__region=Region.NEAMTWS))


def is_reached(country: Country) -> bool:
    """A subscription counts only if its agency has an address to send to."""
    own = in_own_region().filter(agency__country=country)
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
    agency: Agency,
    provider: Provider,
    user: User,
    *,
    started: bool,
    cut_off: bool = False,
    left_out: bool = False,
) -> None:
    to = notices.people_of([agency, provider.agency])
    to += notices.secretariat() if cut_off or left_out else []
    context = {"agency": agency, "provider": provider, "user": user}
    outcome = {"started": started, "cut_off": cut_off, "left_out": left_out}
    notices.send("subscription", {**context, **outcome}, to)
