"""Planning, announcing and cancelling an exercise."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import ProtectedError

from common import audit
from common.errors import RuleError
from common.models import Attachment
from common.phrases import phrase
from contacts.models import User
from exercises.models.wave_exercises import WaveExercise
from exercises.wave_plans import letters, scenarios
from exercises.wave_plans.slots import timetable

State = WaveExercise.State
DATES = {"starts_on", "ends_on", "apply_by"}

USUAL_OBJECTIVES = (
    "Show that the providers issue their messages in time, on every channel.",
    "Show that each country's warning centre, focal point and national contact receive them.",
    "Test how the alert reaches the agencies that respond to an emergency.",
    "Assess how countries decide to warn the public and to evacuate.",
    "Find the good practices to share, and the weak points to mend.",
    "Test the procedure for requesting and offering international assistance.",
)

Objectives = Sequence[tuple[int | None, str]]  # Each row's key, if it has one yet, and its text.


@transaction.atomic
def plan(
    user: User,
    values: Mapping[str, Any],
    objectives: Objectives,
    team: Iterable[User] = (),
    documents: Iterable[Attachment] = (),
) -> WaveExercise:
    """Begin a draft. An operator who does so joins its team, and so keeps the right to edit it."""
    exercise = WaveExercise.objects.create(created_by=user, **values)
    exercise.team.set([*team, *([] if user.is_secretariat else [user])])
    exercise.documents.set(documents)
    _set_objectives(exercise, objectives)
    audit.record(user, "wave.planned", exercise)
    return exercise


@transaction.atomic
def amend(
    exercise: WaveExercise,
    user: User,
    values: Mapping[str, Any],
    objectives: Objectives,
    team: Iterable[User],
    documents: Iterable[Attachment],
) -> None:
    exercise.lock()
    if exercise.is_cancelled:
        raise RuleError(phrase("This exercise is cancelled, so it can no longer be changed."))
    changed = {name for name, value in values.items() if getattr(exercise, name) != value}
    for name in changed:
        setattr(exercise, name, values[name])
    for slot in timetable(exercise.scenarios.all()):
        if not scenarios.is_within(exercise, slot):
            raise RuleError(
                phrase(
                    "“{slot}” is on {starts_at}, outside these days. To move the exercise, "
                    "lengthen it, move its scenarios, and then shorten it.",
                    slot=slot,
                    starts_at=f"{slot.starts_at:%d %b %Y}",
                )
            )
    exercise.revision += 1
    exercise.save()
    exercise.team.set(team)
    exercise.documents.set(documents)
    _set_objectives(exercise, objectives)
    audit.record(user, "wave.amended", exercise, detail=", ".join(sorted(changed)))
    if changed & DATES:
        letters.tell_invited(exercise, phrase("Its dates have changed."))


@transaction.atomic
def announce(exercise: WaveExercise, user: User, now: datetime) -> int:
    """Invite the region's countries to apply. Returns how many were invited."""
    exercise.lock()
    if problem := obstacle_to_announcing(exercise, now):
        raise RuleError(problem)
    exercise.state, exercise.announced_at = State.ANNOUNCED, now
    exercise.revision += 1
    exercise.save()
    audit.record(user, "wave.announced", exercise)
    return letters.invite(exercise)


def obstacle_to_announcing(exercise: WaveExercise, now: datetime) -> str:
    if exercise.state != State.DRAFT:
        return f"This exercise is {exercise.state} already."
    if not exercise.scenarios.exists():
        return "Add a scenario first: countries apply for scenarios."
    if exercise.apply_by < now.date():
        return "The day by which to apply has passed. Edit the exercise and set a later one."
    needs_centre = exercise.scenarios.filter(phase_c_starts_at__isnull=False).exists()
    if needs_centre and exercise.coordination_centre is None:
        return "A scenario has a phase C. Edit the exercise and name its coordination centre."
    return ""


@transaction.atomic
def cancel(exercise: WaveExercise, user: User, reason: str) -> None:
    exercise.lock()
    if exercise.is_cancelled:
        return
    for scenario in exercise.scenarios.all():
        scenarios.refuse_if_running(scenario)
    letters.tell_of_cancellation(exercise, reason)
    exercise.state = State.CANCELLED
    exercise.revision += 1
    exercise.save()
    audit.record(user, "wave.cancelled", exercise, detail=reason)


def _set_objectives(exercise: WaveExercise, objectives: Objectives) -> None:
    """Rows keep their identity, since the evaluation marks each as met or not."""
    try:
        exercise.objectives.exclude(pk__in=[pk for pk, _ in objectives if pk]).delete()
    except ProtectedError:
        raise RuleError(phrase("An objective that has been evaluated cannot be removed.")) from None
    for number, (pk, text) in enumerate(objectives, start=1):
        if not (pk and exercise.objectives.filter(pk=pk).update(number=number, text=text)):
            exercise.objectives.create(number=number, text=text)
