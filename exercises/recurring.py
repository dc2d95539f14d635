"""A series of routine tests. Only its next test is on the calendar."""

from calendar import monthrange
from datetime import datetime, timedelta
from itertools import count

from django.db import transaction
from django.db.models import Q, QuerySet

from common.templatetags.utc import utc
from exercises import planning
from exercises.models import CommunicationTest

Repeat = CommunicationTest.Repeat

_WEEKS = {Repeat.WEEKLY: 1, Repeat.FORTNIGHTLY: 2, Repeat.FOUR_WEEKLY: 4}
_MONTHS = {Repeat.MONTHLY: 1, Repeat.TWO_MONTHLY: 2, Repeat.QUARTERLY: 3}
_INHERITED = (
    *("provider", "title", "kind", "origin", "is_announced", "documents_url"),
    *("repeat", "series_start", "launcher", "created_by"),
)


def occurrence(start: datetime, repeat: Repeat, turn: int) -> datetime:
    """A series on the 31st falls on a shorter month's last day, and then returns to the 31st."""
    if repeat in _WEEKS:
        return start + timedelta(weeks=_WEEKS[repeat] * turn)
    year, month = divmod(start.year * 12 + start.month - 1 + _MONTHS[repeat] * turn, 12)
    day = min(start.day, monthrange(year, month + 1)[1])
    return start.replace(year=year, month=month + 1, day=day)


def awaiting_successor(now: datetime) -> QuerySet[CommunicationTest]:
    over = Q(ts0__isnull=False) | Q(cancelled_at__isnull=False) | Q(scheduled_at__lte=now)
    return CommunicationTest.objects.filter(over, successor=None).exclude(repeat="")


@transaction.atomic
def plan_next(test: CommunicationTest, now: datetime) -> None:
    """Turns that went by while the portal was down are skipped."""
    test.lock()
    if not awaiting_successor(now).filter(pk=test.pk).exists():
        return
    start, repeat = test.series_start or test.scheduled_at, Repeat(test.repeat)
    after = max(now, test.scheduled_at)
    turn = next(n for n in count(test.turn + 1) if occurrence(start, repeat, n) > after)
    successor = CommunicationTest.objects.create(
        **{name: getattr(test, name) for name in _INHERITED},
        previous=test,
        turn=turn,
        scheduled_at=occurrence(start, repeat, turn),
        created_at=now,
        dated_at=now,
    )
    successor.co_chairs.set(test.co_chairs.all())
    successor.attachments.set(test.attachments.all())
    planning.record(None, "test.planned", successor, f"For {utc(successor.scheduled_at)}.")
