"""The test itself: one transaction takes TS0 and puts the message on every channel."""

from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from bulletins import drafting, events, issuing
from common import audit
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.models import User
from exercises import recipients, timeline
from exercises.models import CommunicationTest
from exercises.models.communication_tests import LAUNCH_WINDOW
from exercises.signals import test_launched

LATEST_SELF_LAUNCH = timedelta(minutes=15)


def is_near(test: CommunicationTest, now: datetime) -> bool:
    return abs(now - test.scheduled_at) <= LAUNCH_WINDOW


def obstacle(test: CommunicationTest, now: datetime) -> str:
    """Why the test cannot be launched now, if it cannot."""
    if not test.is_pending:
        return f"This test is {test.state(now)}."
    if not is_near(test, now):
        return f"This test is set for {utc(test.scheduled_at)}. To hold it now, move its date."
    if cautions := events.cautions_for_a_test(test.provider):
        return f"{cautions[0]} Hold the test once the alert has ended."
    return ""


def will_launch_itself(test: CommunicationTest, now: datetime) -> bool:
    """Only while the person who asked for that is still one of the provider's operators."""
    launcher = test.launcher
    return (
        test.is_pending
        and launcher is not None
        and launcher.is_active
        and launcher.provider == test.provider
        and now <= test.scheduled_at + LATEST_SELF_LAUNCH
    )


@transaction.atomic
def launch(
    test: CommunicationTest, user: User, now: datetime | None = None, *, by_itself: bool = False
) -> CommunicationTest:
    """Doing it twice sends once."""
    now = now or timezone.now()
    if user.provider != test.provider:
        raise PermissionDenied(
            phrase(
                "Only a watch operator of {provider} can launch this test.", provider=test.provider
            )
        )
    test.lock()
    if test.ts0:
        return test
    if reason := obstacle(test, now):
        raise RuleError(reason)
    recipients.freeze(test, now)
    recipients.drop_lapsed(test)
    if not test.participants.exists():
        raise RuleError(
            phrase(
                "Nobody would get this test: no agency on its list has an address on its channels."
            )
        )
    event = events.open_test(user, recipients.scope(test))
    test.bulletin = issuing.issue(drafting.draft(event, user), user, confirm=Mode.TEST)
    test.ts0 = now
    test.revision += 1
    test.save(update_fields=["bulletin", "ts0", "revision"])
    timeline.tick(test, timeline.StepKey.TEST, None if by_itself else user, now)
    detail = "By itself, at the time set." if by_itself else ""
    audit.record(user, "test.launched", test, detail=detail)
    test_launched.send(CommunicationTest, test=test)
    return test
