"""An alarm sounds from the moment a solution calls for it until a person answers."""

from functools import partial

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.feeds import paging
from bulletins.models import Alarm, Event, Solution
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import User


@transaction.atomic
def sound(event: Event, solution: Solution, reason: str, *, has_draft: bool) -> Alarm:
    close(event, Alarm.Outcome.REPLACED, None)
    alarm = event.alarms.create(solution=solution, reason=reason, has_draft=has_draft)
    audit_trail.record(None, "alarm.raised", event, f"{solution}. {reason}")
    # The row says that a page is due, so the periodic job makes up for a failure here.
    transaction.on_commit(partial(paging.page, alarm.pk), robust=True)
    return alarm


@transaction.atomic
def take(alarm: Alarm, user: User) -> None:
    """Taking an event twice, or after a colleague, does no harm."""
    close(alarm.event, Alarm.Outcome.TAKEN, user)


@transaction.atomic
def dismiss(alarm: Alarm, user: User, reason: str) -> None:
    if not reason.strip():
        raise InputError(phrase("Give the reason for dismissing the alarm."))
    event = alarm.event
    event.lock()
    if event.alarms.filter(pk__gt=alarm.pk).exists():
        raise RuleError(
            phrase("Nothing was dismissed: a newer solution has raised a level. Look at it.")
        )
    # Also one that was taken: a closer look may show that it needs no message.
    _end(alarm, Alarm.Outcome.DISMISSED, user, reason.strip())


def close(event: Event, outcome: Alarm.Outcome, user: User | None, note: str = "") -> None:
    event.lock()
    for alarm in event.alarms.filter(outcome=""):
        _end(alarm, outcome, user, note)


def _end(alarm: Alarm, outcome: Alarm.Outcome, user: User | None, note: str) -> None:
    Alarm.objects.filter(pk=alarm.pk).update(
        outcome=outcome,
        note=note,
        closed_by=user,
        closed_at=timezone.now(),
        event_version=alarm.event.version,
    )
    audit_trail.record(user, f"alarm.{outcome}", alarm.event, note)
