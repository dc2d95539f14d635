"""Does whatever has fallen due.

It asks what is due and not yet done, never what fell due since the last run. Each step is done
and ticked in one transaction, under the test's lock, so a late or second run repeats nothing.
"""

import logging
from collections.abc import Callable
from datetime import datetime

from django.db import transaction

from common.errors import RuleError
from exercises import announcing, launching, recipients, recurring, timeline
from exercises.models import CommunicationTest, Tick
from exercises.models.communication_tests import LAUNCH_WINDOW
from exercises.timeline import StepKey

logger = logging.getLogger(__name__)


def _freeze(test: CommunicationTest, now: datetime) -> bool:
    recipients.freeze(test, now)
    return True


_ACTIONS = {
    StepKey.FIRST_ANNOUNCEMENT: announcing.send_first,
    StepKey.LIST_FROZEN: _freeze,
    StepKey.CONTACT_LIST: announcing.send_contact_list,
    StepKey.SECOND_ANNOUNCEMENT: announcing.send_second,
}


def run_due(now: datetime) -> None:
    for test in CommunicationTest.objects.pending().filter(scheduled_at__gte=now - LAUNCH_WINDOW):
        _apart(advance, test, now)
    for test in recurring.awaiting_successor(now):
        _apart(recurring.plan_next, test, now)


@transaction.atomic
def advance(test: CommunicationTest, now: datetime) -> None:
    test.lock()
    if not test.is_pending:
        return
    if now < test.scheduled_at:
        _prepare(test, now)
    elif test.launcher and launching.will_launch_itself(test, now):
        try:
            launching.launch(test, test.launcher, now, by_itself=True)
        except RuleError as error:  # The operator's home page gives the reason too.
            logger.warning("Test %s did not launch itself: %s", test.pk, error)


def _prepare(test: CommunicationTest, now: datetime) -> None:
    done = dict(test.ticks.filter(agency=None).values_list("key", "done_at"))
    if announced_at := done.get(StepKey.FIRST_ANNOUNCEMENT):
        _note_contact_updates(test, announced_at)
    for key, action in _ACTIONS.items():
        due_at = timeline.due_at(test, key)
        if due_at and due_at <= now and key not in done and action(test, now):
            timeline.tick(test, key, now=now)


def _note_contact_updates(test: CommunicationTest, since: datetime) -> None:
    """An agency that has confirmed its details since the announcement has done that step."""
    if timeline.step_of(test, StepKey.CONTACT_UPDATES):
        Tick.objects.bulk_create(
            (
                Tick(test=test, key=StepKey.CONTACT_UPDATES, agency=each, done_at=each.confirmed_at)
                for each in recipients.invited(test)
                if each.confirmed_at and each.confirmed_at >= since
            ),
            ignore_conflicts=True,
        )


def _apart(
    job: Callable[[CommunicationTest, datetime], None], test: CommunicationTest, now: datetime
) -> None:
    try:
        job(test, now)
    except Exception:  # One test's trouble must not hold up the others.
        logger.exception("Test %s could not be brought up to date", test.pk)
