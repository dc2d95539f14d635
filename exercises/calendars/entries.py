"""What is on a person's calendar. A new kind of exercise adds a function to ``SOURCES``."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from contacts.models import User
from exercises.models import CommunicationTest


@dataclass(frozen=True, kw_only=True)
class Entry:
    uid: str  # Never changes, so that a calendar program moves the entry instead of adding one.
    revision: int
    title: str
    kind: str
    organiser: str
    starts_at: datetime
    ends_at: datetime
    path: str
    state: str  # planned, due, missed, held or cancelled
    is_secret: bool = False  # Recipients cannot see it.


def _tests(user: User, start: datetime, end: datetime, now: datetime) -> Iterator[Entry]:
    tests = CommunicationTest.objects.visible_to(user).select_related("provider__agency")
    for test in tests.filter(scheduled_at__gte=start, scheduled_at__lt=end):
        yield Entry(
            uid=f"test-{test.pk}",
            revision=test.revision,
            title=test.label,
            kind=test.get_kind_display(),
            organiser=str(test.provider),
            starts_at=test.scheduled_at,
            ends_at=test.scheduled_at + timedelta(hours=1),
            path=test.get_absolute_url(),
            state=test.state(now),
            is_secret=not (test.is_announced or test.ts0),
        )


SOURCES = (_tests,)


def entries(user: User, start: datetime, end: datetime, now: datetime) -> list[Entry]:
    found = (entry for source in SOURCES for entry in source(user, start, end, now))
    return sorted(found, key=lambda entry: entry.starts_at)
