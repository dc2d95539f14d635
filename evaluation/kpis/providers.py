"""Whose performance is measured, and who may supply what it is measured against."""

from django.db.models import QuerySet

from bulletins.models import Event
from bulletins.models.events import EventQuerySet
from common.modes import Mode
from contacts.access import Rule
from contacts.models import Provider, Region, User

REGION = Region.IOTWMS

assessors = Rule(
    "the secretariat and the operators of an Indian Ocean provider",
    lambda user: (
        user.is_secretariat or (user.provider is not None and user.provider.region == REGION)
    ),
)


def measured() -> QuerySet[Provider]:
    providers = Provider.objects.filter(region=REGION)
    return providers.select_related("agency").order_by("agency__acronym")


def traced_by(user: User) -> QuerySet[Provider]:
    """Cases give forecast heights and name centres that were not reached."""
    return (
        measured() if user.is_secretariat else measured().filter(pk=getattr(user.provider, "pk", 0))
    )


def live_events() -> EventQuerySet:
    """Those with a bulletin. The database allows no live rehearsal."""
    return Event.objects.filter(
        provider__region=REGION, mode=Mode.LIVE, latest_bulletin__isnull=False
    )
