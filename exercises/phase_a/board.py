"""A run as its console shows it."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Count, Q

from contacts.models import User
from dissemination.models import Delivery, State
from dissemination.models.ledger import SENT_STATES
from exercises.models.schedules import Item, Run, Step
from exercises.phase_a import steering, transitions
from exercises.phase_a.transitions import Action

UNATTENDED_AFTER = timedelta(seconds=15)


@dataclass(frozen=True)
class Tally:
    deliveries: int
    sent: int
    failed: int
    agencies: int
    acknowledged: int


@dataclass(frozen=True)
class Row:
    step: Step
    expected_at: datetime | None  # Known only while the clock runs at real speed.
    is_due: bool
    tally: Tally | None
    may_release: bool
    may_skip: bool
    may_shift: bool


def rows(run: Run, user: User, now: datetime) -> list[Row]:
    allowed, upcoming = transitions.allowed(run), steering.next_message(run)
    elapsed = run.elapsed(now)
    is_ticking, tallies = run.state == Run.State.RUNNING, _tallies(run)
    found = []
    for step in run.steps.select_related("bulletin", "done_by").prefetch_related("addressees"):
        is_pending = step.state == Step.State.PENDING
        is_message = step.type != Item.Type.NOTE
        has_say = is_pending and (step.type != Item.Type.BULLETIN or user.provider == run.provider)
        is_timed = is_pending and is_ticking and not run.is_fast
        found.append(
            Row(
                step=step,
                expected_at=run.moment_of(step.after) if is_timed else None,
                is_due=is_pending and is_ticking and is_message and step.after <= elapsed,
                tally=tallies.get(step.message_id or 0),
                may_release=has_say and Action.SEND in allowed and step == upcoming,
                may_skip=has_say and Action.SKIP in allowed,
                may_shift=is_pending and Action.SHIFT in allowed,
            )
        )
    return found


def is_unattended(run: Run, now: datetime) -> bool:
    """A step that should have gone by itself is still waiting, so no scheduler can be running."""
    step = run.steps.pending().first()
    if step is None or run.state != Run.State.RUNNING or not run.is_automatic:
        return False
    return now - run.moment_of(step.after) > UNATTENDED_AFTER


def _tallies(run: Run) -> dict[int, Tally]:
    counts = (
        Delivery.objects.filter(message__step__run=run)
        .values_list("message")
        .annotate(
            all=Count("pk"),
            sent=Count("pk", filter=Q(state__in=SENT_STATES)),
            failed=Count("pk", filter=Q(state=State.FAILED)),
            agencies=Count("agency", distinct=True),
        )
    )
    read = dict(
        run.steps.sent()
        .order_by()
        .values_list("message")
        .annotate(Count("message__acknowledgements"))
    )
    return {
        message: Tally(every, sent, failed, agencies, read.get(message, 0))
        for message, every, sent, failed, agencies in counts
    }
