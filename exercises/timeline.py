"""A test's steps and deadlines. No deadline is stored, so they all move with the date."""

from datetime import datetime, timedelta

from django.utils import timezone

from contacts.models import Agency, User
from exercises.models import CommunicationTest, Tick
from exercises.regions import practice_of
from exercises.steps import Party, Step, StepKey, Way

__all__ = [
    "Party",
    "Step",
    "StepKey",
    "Way",
    "cut_short",
    "deadline",
    "due_at",
    "step_of",
    "steps_of",
    "tick",
]

# Each lasts from one step to another.
_PERIODS = (
    ("The notice to recipients", StepKey.FIRST_ANNOUNCEMENT, StepKey.TEST),
    ("The time to update contacts", StepKey.FIRST_ANNOUNCEMENT, StepKey.LIST_FROZEN),
    ("The time to confirm the second announcement", StepKey.SECOND_ANNOUNCEMENT, StepKey.TEST),
)
_DAY = timedelta(days=1)


def steps_of(test: CommunicationTest) -> list[Step]:
    if test.origin == CommunicationTest.Origin.IMPORTED:
        return []
    practice = practice_of(test.provider)
    every = practice.timelines[test.kind] if test.is_announced else practice.unannounced
    return [step for step in every if step.channel is None or test.uses(step.channel)]


def step_of(test: CommunicationTest, key: str) -> Step | None:
    return next((step for step in steps_of(test) if step.key == key), None)


def deadline(test: CommunicationTest, step: Step) -> datetime:
    """What follows the test is counted from when it really took place."""
    start = test.ts0 if test.ts0 and step.day > 0 else test.scheduled_at
    return start + step.day * _DAY


def due_at(test: CommunicationTest, key: StepKey) -> datetime | None:
    step = step_of(test, key)
    return deadline(test, step) if step else None


def tick(
    test: CommunicationTest,
    key: StepKey,
    user: User | None = None,
    now: datetime | None = None,
    *,
    agency: Agency | None = None,
) -> None:
    """Note that a step is done, altogether or by one agency. The first tick stands."""
    if step_of(test, key):
        done = {"user": user, "done_at": now or timezone.now()}
        Tick.objects.get_or_create(test=test, key=key, agency=agency, defaults=done)


def cut_short(test: CommunicationTest, announced_at: datetime | None = None) -> list[str]:
    """The periods that are shorter than they should be, to the nearest day."""
    earliest = announced_at or test.dated_at
    found = []
    for name, first, last in _PERIODS:
        start, end = due_at(test, first), due_at(test, last)
        if start and end:
            usual, left = (end - start).days, max(round((end - max(start, earliest)) / _DAY), 0)
            if left < usual:
                found.append(f"{name} is {_days(left)} instead of {_days(usual)}.")
    return found


def _days(count: int) -> str:
    return {0: "under a day", 1: "1 day"}.get(count, f"{count} days")
