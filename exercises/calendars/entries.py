"""What is on a person's calendar. A new kind of exercise adds a function to ``SOURCES``."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

from common.phrases import Words, phrase
from contacts.models import User
from exercises.models import CommunicationTest
from exercises.models.wave_exercises import WaveExercise
from exercises.regions import kind_of
from exercises.wave_plans.slots import slots_of


@dataclass(frozen=True, kw_only=True)
class Entry:
    uid: str  # Never changes, so that a calendar program moves the entry instead of adding one.
    revision: int
    title: Words
    kind: Words
    organiser: str
    starts_at: datetime
    ends_at: datetime
    path: str
    state: str  # planned, due, missed, held, past or cancelled
    is_secret: bool = False  # Recipients cannot see it.
    is_all_day: bool = False  # From midnight to midnight.


def _tests(user: User, start: datetime, end: datetime, now: datetime) -> Iterator[Entry]:
    tests = CommunicationTest.objects.visible_to(user).select_related("provider__agency")
    for test in tests.filter(scheduled_at__gte=start, scheduled_at__lt=end):
        yield Entry(
            uid=f"test-{test.pk}",
            revision=test.revision,
            title=test.label,
            kind=kind_of(test),
            organiser=str(test.provider),
            starts_at=test.scheduled_at,
            ends_at=test.scheduled_at + timedelta(hours=1),
            path=test.get_absolute_url(),
            state=test.state(now),
            is_secret=not (test.is_announced or test.ts0),
        )


def _waves(user: User, start: datetime, end: datetime, now: datetime) -> Iterator[Entry]:
    exercises = WaveExercise.objects.concerning(user).filter(
        ends_on__gte=start.date(), apply_by__lte=end.date()
    )
    for exercise in exercises.prefetch_related("scenarios__provider__agency"):
        yield from (each for each in _of_wave(exercise, now) if start <= each.starts_at < end)


def _of_wave(exercise: WaveExercise, now: datetime) -> Iterator[Entry]:
    """The exercise's days, the day by which to apply, and every slot."""

    def state(starts_at: datetime, ends_at: datetime) -> str:
        if exercise.is_cancelled:
            return "cancelled"
        return "planned" if now < starts_at else "due" if now < ends_at else "past"

    def days(key: str, title: Words, first: date, last: date) -> Entry:
        starts_at, ends_at = _midnight(first), _midnight(last + timedelta(days=1))
        return Entry(
            uid=f"{key}-{exercise.pk}",
            revision=exercise.revision,
            title=title,
            kind=phrase("Wave exercise"),
            organiser=exercise.region.upper(),
            starts_at=starts_at,
            ends_at=ends_at,
            path=exercise.get_absolute_url(),
            state=state(starts_at, ends_at),
            is_secret=exercise.announced_at is None,
            is_all_day=True,
        )

    yield days("wave", exercise.title, exercise.starts_on, exercise.ends_on)
    yield days(
        "apply",
        phrase("Applications due: {exercise}", exercise=exercise),
        exercise.apply_by,
        exercise.apply_by,
    )
    for scenario in exercise.scenarios.all():
        for slot in slots_of(scenario):
            yield Entry(
                uid=f"scenario-{scenario.pk}-{slot.key}",
                revision=exercise.revision + scenario.revision,
                title=phrase("{exercise}: {slot}", exercise=exercise, slot=slot),
                kind=phrase("Exercise scenario"),
                organiser=str(scenario.provider),
                starts_at=slot.starts_at,
                ends_at=slot.ends_at,
                path=scenario.get_absolute_url(),
                state=state(slot.starts_at, slot.ends_at),
                is_secret=exercise.announced_at is None,
            )


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), UTC)


SOURCES = (_tests, _waves)


def entries(user: User, start: datetime, end: datetime, now: datetime) -> list[Entry]:
    found = (entry for source in SOURCES for entry in source(user, start, end, now))
    return sorted(found, key=lambda entry: entry.starts_at)
