"""Reminding countries to apply, and participants that the exercise is near."""

import logging
from datetime import date, datetime, timedelta

from django.db import transaction

from contacts import notices
from exercises.applications import participants
from exercises.models.applications import Application
from exercises.models.wave_exercises import WaveExercise
from exercises.wave_plans import letters

logger = logging.getLogger(__name__)

DAYS_BEFORE_DEADLINE = (14, 3)
DAYS_BEFORE_EXERCISE = (7,)


def send_due(now: datetime) -> None:
    for exercise in WaveExercise.objects.open_on(now.date()):
        try:
            _remind(exercise, now.date())
        except Exception:  # One exercise's trouble must not hold up the others.
            logger.exception("The reminders of exercise %s failed", exercise.pk)


def latest_due(day: date, days_before: tuple[int, ...], *, since: date, today: date) -> date | None:
    """After a pause only the last reminder is due, and none that the invitation made needless."""
    dates = [day - timedelta(days=days) for days in days_before]
    return max((each for each in dates if since < each <= today <= day), default=None)


@transaction.atomic
def _remind(exercise: WaveExercise, today: date) -> None:
    exercise.lock()

    def claim(kind: str, day: date, days_before: tuple[int, ...]) -> bool:
        since = (exercise.announced_at or exercise.created_at).date()
        due_on = latest_due(day, days_before, since=since, today=today)
        return bool(due_on and exercise.reminders.get_or_create(kind=kind, due_on=due_on)[1])

    if claim("apply", exercise.apply_by, DAYS_BEFORE_DEADLINE):
        letters.send(exercise, "apply_reminder", _yet_to_apply(exercise))
    if claim("start", exercise.starts_on, DAYS_BEFORE_EXERCISE):
        players = [each for one in exercise.scenarios.all() for each in letters.players(one)]
        letters.send(exercise, "last_call", players)


def _yet_to_apply(exercise: WaveExercise) -> list[notices.Addressee]:
    """A country that withdrew, or was declined, has answered."""
    unfinished = (Application.State.RETURNED, Application.State.SUPERSEDED)
    answered = exercise.applications.exclude(state__in=unfinished).values("country")
    agencies = participants.national_agencies(exercise.region).exclude(country__in=answered)
    return notices.people_of(agencies)
