"""Writing what became of attempts into the ledger."""

from collections.abc import Sequence
from uuid import UUID

from django.db.models import OuterRef, Subquery

from dissemination.channels.contract import RetryPolicy
from dissemination.leases import brief_transaction
from dissemination.models import Attempt, Delivery, State

Outcome = Attempt.Outcome


@brief_transaction()
def record(attempts: Sequence[Attempt], *, holder: UUID, retries: RetryPolicy) -> None:
    """Store finished attempts and move their deliveries on."""
    for attempt in attempts:
        attempt.pk = None  # It has one if an earlier try at this was rolled back.
    Attempt.objects.bulk_create(attempts)
    for outcome in (Outcome.SENT, Outcome.DELIVERED):
        if ids := [attempt.delivery_id for attempt in attempts if attempt.outcome == outcome]:
            _mark_succeeded(ids, outcome)
    for attempt in attempts:
        if attempt.outcome in (Outcome.TEMPORARY, Outcome.PERMANENT):
            _mark_unsuccessful(attempt, holder, retries)


def _mark_succeeded(delivery_ids: list[int], outcome: Outcome) -> None:
    # A success counts even if the lease was lost meanwhile: it may still prevent a repeat.
    latest = Attempt.objects.filter(delivery=OuterRef("pk"), outcome=outcome).order_by("-pk")
    finished_at = Subquery(latest.values("finished_at")[:1])
    Delivery.objects.filter(pk__in=delivery_ids).open().update(
        state=State(outcome),
        sent_at=finished_at,
        delivered_at=finished_at if outcome == Outcome.DELIVERED else None,
        problem="",
    )


def _mark_unsuccessful(attempt: Attempt, holder: UUID, retries: RetryPolicy) -> None:
    delivery = attempt.delivery
    still_ours = Delivery.objects.filter(pk=delivery.pk, state=State.SENDING, holder=holder)
    pause = None
    if attempt.outcome == Outcome.TEMPORARY:
        pause = retries.pause(delivery.attempts, attempt.finished_at - delivery.queued_at)
    if pause is None:
        still_ours.update(state=State.FAILED, problem=attempt.detail)
    else:
        still_ours.update(
            state=State.QUEUED, problem=attempt.detail, due_at=attempt.finished_at + pause
        )
