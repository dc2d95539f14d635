"""A public bulletin on its own, for a change of national warning status."""

from datetime import datetime

from django.db import transaction
from django.utils import timezone

from bulletins.models import Event
from bulletins.models.products import Product
from bulletins.products import sending
from bulletins.products.companion import Companion
from bulletins.regions.services import service_for
from common.errors import RuleError
from common.phrases import phrase
from contacts.models import User


def can_issue_alone(event: Event) -> bool:
    return event.ended_at is None and event.products.public().standing().exists()


def preview_alone(event: Event, now: datetime) -> Companion:
    """The public bulletin that stands, worded anew with the statuses as they are now."""
    standing = event.products.public().standing().last()
    service = service_for(event.provider)
    companion = service.public_bulletin(standing.bulletin, now) if standing else None
    if companion is None:
        raise RuleError(phrase("This event has no public bulletin that a new one could follow."))
    companion.product.is_alone = True
    return companion


@transaction.atomic
def issue_alone(event: Event, user: User | None) -> Product:
    """With no user, it is the portal that issues it. No draft goes stale by this."""
    event.lock()
    event.refuse_if_ended()
    now = timezone.now()
    return sending.send(preview_alone(event, now), user, now)
