"""An operator sends one delivery again."""

from functools import partial

from django.db import transaction
from django.utils import timezone

from common import audit
from common.errors import RuleError
from common.phrases import phrase
from contacts.models import User
from dissemination.models import Attempt, Delivery, State
from dissemination.tasks import wake


@transaction.atomic
def resend(delivery: Delivery, user: User) -> None:
    """Queue the same text for the same address, or bring its next retry forward."""
    now = timezone.now()
    at_rest = Delivery.objects.filter(pk=delivery.pk).exclude(state=State.SENDING)
    if not at_rest.update(
        state=State.QUEUED, queued_at=now, due_at=now, sent_at=None, delivered_at=None
    ):
        raise RuleError(phrase("It is being sent at this moment. Wait for the result."))
    delivery.log.create(
        started_at=now, finished_at=now, outcome=Attempt.Outcome.RESENT, detail=f"By {user}"
    )
    audit.record(user, "message.resent", delivery.message, detail=str(delivery))
    transaction.on_commit(partial(wake, [delivery.channel]), robust=True)
