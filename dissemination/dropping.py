"""Deciding not to send what is still waiting."""

from django.db import transaction
from django.utils import timezone

from dissemination.models import Attempt, State
from dissemination.models.ledger import DeliveryQuerySet

NOT_SENT = "Not sent: "  # A problem that begins so is no fault of the address.


@transaction.atomic
def drop(deliveries: DeliveryQuerySet, why: str) -> int:
    """Fail those that are open. An operator can still resend any of them."""
    now, problem = timezone.now(), NOT_SENT + why
    ids = list(deliveries.open().values_list("pk", flat=True))
    Attempt.objects.bulk_create(
        Attempt(
            delivery_id=pk,
            started_at=now,
            finished_at=now,
            outcome=Attempt.Outcome.PERMANENT,
            detail=problem,
        )
        for pk in ids
    )
    return deliveries.filter(pk__in=ids).open().update(state=State.FAILED, problem=problem)
