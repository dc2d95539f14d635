"""Holding back deliveries that have not left yet. One that is in flight cannot be recalled."""

from datetime import UTC, datetime
from functools import partial

from django.db import transaction

from dissemination.models import Delivery, State
from dissemination.models.ledger import DeliveryQuerySet
from dissemination.tasks import wake

NEVER = datetime(9000, 1, 1, tzinfo=UTC)


@transaction.atomic
def hold(deliveries: DeliveryQuerySet) -> int:
    """Waits for no lock, so call it again to catch a row that was busy or is to be retried."""
    waiting = deliveries.filter(state=State.QUEUED).exclude(due_at=NEVER)
    free = waiting.select_for_update(skip_locked=True, of=["self"]).values_list("pk", flat=True)
    return Delivery.objects.filter(pk__in=list(free)).update(due_at=NEVER)


def held(deliveries: DeliveryQuerySet) -> DeliveryQuerySet:
    return deliveries.filter(state=State.QUEUED, due_at=NEVER)


def release(deliveries: DeliveryQuerySet, now: datetime) -> int:
    rows = held(deliveries)
    channels = sorted(set(rows.values_list("channel", flat=True)))
    count = rows.update(due_at=now)
    if count:
        transaction.on_commit(partial(wake, channels), robust=True)
    return count
