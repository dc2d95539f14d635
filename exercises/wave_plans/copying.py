"""Copying a scenario, with its master schedule, to a new date."""

from datetime import datetime, timedelta
from typing import Any

from django.db import transaction

from contacts.models import User
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.wave_plans import planning, scenarios
from exercises.wave_plans.slots import slots_of

TIME_TO_APPLY = timedelta(weeks=4)  # Before a new exercise, where there is that much time.
_KEPT = ("provider", "background", "has_phase_b", "includes_subscribers", "place")
_KEPT_OF_EXERCISE = ("region", "helpdesk_email", "helpdesk_telephone", "coordination_centre")


def copy(source: Scenario, user: User, *, into: WaveExercise, title: str, t0: datetime) -> Scenario:
    """Every slot moves with T0. Countries apply for the copy themselves."""
    return scenarios.add(into, user, _moved(source, t0) | {"title": title}, copy_of=source)


@transaction.atomic
def copy_to_new_exercise(
    source: Scenario, user: User, *, name: str, title: str, t0: datetime, now: datetime
) -> Scenario:
    """The new exercise is a draft, with the objectives, team and helpdesk of the old one."""
    old, slots = source.exercise, slots_of(Scenario(**_moved(source, t0)))
    first_day = slots[0].starts_at.date()
    values = {field: getattr(old, field) for field in _KEPT_OF_EXERCISE} | {
        "title": name,
        "starts_on": first_day,
        "ends_on": max(slot.ends_at for slot in slots).date(),
        "apply_by": early if (early := first_day - TIME_TO_APPLY) > now.date() else first_day,
    }
    objectives = [(None, objective.text) for objective in old.objectives.all()]
    exercise = planning.plan(user, values, objectives, old.team.filter(is_active=True))
    return copy(source, user, into=exercise, title=title, t0=t0)


def _moved(source: Scenario, t0: datetime) -> dict[str, Any]:
    times = {name: getattr(source, name) for name in scenarios.TIMES}
    moved = {name: time and time + (t0 - source.t0) for name, time in times.items()}
    return moved | {name: getattr(source, name) for name in (*_KEPT, *scenarios.EARTHQUAKE)}
