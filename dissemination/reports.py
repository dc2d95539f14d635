"""News of a delivery that comes after the hand-over: a delivery report or a bounce."""

from uuid import UUID

from django.db import transaction
from django.utils import timezone

from dissemination.models import Attempt, Delivery, State

Outcome = Attempt.Outcome


@transaction.atomic
def record_report(
    reference: UUID, *, delivered: bool, detail: str, part: int | None = None
) -> Delivery | None:
    """Note what a peer says became of a delivery, or of one part of it, counted from 0.

    A report may come twice, or before the dispatcher has recorded the hand-over.
    Returns None for an unknown reference.
    """
    delivery = Delivery.objects.select_for_update(no_key=True).filter(reference=reference).first()
    if delivery is None:
        return None
    now, detail = timezone.now(), detail.replace("\0", "")[:1000]
    outcome = Outcome.DELIVERED if delivered else Outcome.PERMANENT
    log = delivery.log.filter(finished_at__gte=delivery.queued_at)  # Since the last resend.
    if log.filter(outcome=outcome, part=part, detail=detail).exists():
        return delivery
    delivery.log.create(started_at=now, finished_at=now, outcome=outcome, detail=detail, part=part)

    reported = set(log.filter(outcome=Outcome.DELIVERED).values_list("part", flat=True))
    expected = range(len(delivery.message.renditions.get(delivery.channel, [])))
    if None in reported or (reported and reported >= set(expected)):
        delivery.state, delivery.problem = State.DELIVERED, ""
        delivery.delivered_at = delivery.delivered_at or now
    elif not delivered:
        delivery.state, delivery.problem = State.FAILED, detail
    else:
        return delivery
    delivery.sent_at = delivery.sent_at or now
    delivery.save(update_fields=["state", "problem", "sent_at", "delivered_at"])
    return delivery
