"""Moving a test, or calling it off."""

from datetime import datetime

from django.db import transaction

from common.errors import RuleError
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.models import User
from exercises import announcing, planning, timeline
from exercises.models import CommunicationTest, Letter
from exercises.timeline import StepKey

_RESTING_ON_THE_LIST = (StepKey.LIST_FROZEN, StepKey.CONTACT_LIST, StepKey.SECOND_ANNOUNCEMENT)


@transaction.atomic
def move(
    test: CommunicationTest, user: User, to: datetime, now: datetime, reason: str = ""
) -> None:
    """If there is time again, the list thaws, to be frozen and announced anew when that is due."""
    _take(test, user, now)
    if to == test.scheduled_at:
        return
    planning.check_date(to, now)
    before, test.scheduled_at, test.dated_at = test.scheduled_at, to, now
    if (timeline.due_at(test, StepKey.LIST_FROZEN) or to) > now:
        test.frozen_at = None
        test.ticks.filter(key__in=_RESTING_ON_THE_LIST).delete()
    test.revision += 1
    test.save()
    announcing.tell_of_change(test, Letter.Kind.MOVED, now, before=before, reason=reason)
    planning.record(user, "test.moved", test, f"From {utc(before)} to {utc(to)}. {reason}".strip())


@transaction.atomic
def cancel(
    test: CommunicationTest,
    user: User,
    now: datetime,
    reason: str = "",
    *,
    ends_series: bool = False,
) -> None:
    _take(test, user, now)
    if ends_series:
        if hasattr(test, "successor"):
            raise RuleError(
                phrase("The next test is already on the calendar. End the series there.")
            )
        test.repeat = ""
    test.cancelled_at = now
    test.revision += 1
    test.save()
    announcing.tell_of_change(test, Letter.Kind.CANCELLED, now, reason=reason)
    planning.record(user, "test.cancelled", test, reason)


def _take(test: CommunicationTest, user: User, now: datetime) -> None:
    planning.check_organiser(test, user)
    test.lock()
    if not test.is_pending:
        raise RuleError(phrase("This test is already {now}.", now=test.state(now)))
