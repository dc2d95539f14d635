"""A provider records a bilateral agreement or a NAVAREA subscription, or ends one."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from bulletins.models.arrangements import Arrangement
from bulletins.models.products import Series
from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import notices
from contacts.access import provider_of
from contacts.models import Agency, Provider, User

SERIES = (Series.DIRECT, Series.NAVAREA)


def eligible(provider: Provider, series: Series) -> QuerySet[Agency]:
    """Exchange bulletins go only to a national centre that may also read them on the web site."""
    others = Agency.objects.exclude(pk=provider.agency_id).select_related("country")
    if series == Series.DIRECT:
        return others.national_centres().filter(subscriptions__provider=provider)
    return others


def agencies(provider: Provider, series: Series) -> QuerySet[Agency]:
    """Who gets the series now. An agency that is no longer eligible drops out by itself."""
    in_force = provider.arrangements.in_force().filter(series=series)
    return eligible(provider, series).filter(pk__in=in_force.values("agency"))


@transaction.atomic
def start(user: User, series: Series, agency: Agency, basis: str) -> Arrangement:
    provider = provider_of(user)
    if not eligible(provider, series).filter(pk=agency.pk).exists():
        raise InputError(
            phrase(
                "{agency} cannot have this arrangement with {provider}.",
                agency=agency,
                provider=provider,
            )
        )
    if not basis.strip():
        raise InputError(phrase("Say which agreement or request this rests on."))
    arrangement, is_new = provider.arrangements.get_or_create(
        agency=agency,
        series=series,
        ended_at=None,
        defaults={"basis": basis.strip(), "created_by": user},
    )
    if not is_new:
        raise RuleError(phrase("{agency} has this arrangement already.", agency=agency))
    _announce(arrangement, user, "arrangement.started")
    return arrangement


@transaction.atomic
def end(arrangement: Arrangement, user: User) -> None:
    standing = Arrangement.objects.in_force().filter(pk=arrangement.pk)
    if standing.update(ended_by=user, ended_at=timezone.now()):
        arrangement.refresh_from_db()
        _announce(arrangement, user, "arrangement.ended")


def _announce(arrangement: Arrangement, user: User, action: str) -> None:
    audit.record(user, action, arrangement, detail=arrangement.basis)
    to = notices.people_of([arrangement.agency])
    notices.send("arrangement", {"arrangement": arrangement}, to)
