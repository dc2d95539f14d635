"""The team's verdict on each objective (§8.6)."""

from collections.abc import Mapping

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F

from common import audit
from common.phrases import phrase
from contacts.models import User
from evaluation.models import Report
from evaluation.models.debriefs import Verdict
from evaluation.wave_evaluation.secrecy import Secrets
from exercises.models.wave_exercises import WaveExercise

Marks = Mapping[int, tuple[bool | None, str]]  # By objective: whether it is met, and why.


def check_evaluates(exercise: WaveExercise, user: User) -> None:
    if not exercise.is_run_by(user):
        raise PermissionDenied(phrase("This is only for the exercise team and the secretariat."))


def outdate_report(exercise: WaveExercise) -> None:
    """A version that was made before this change can no longer go forward."""
    Report.objects.filter(wave__exercise=exercise).update(revision=F("revision") + 1)


@transaction.atomic
def judge(exercise: WaveExercise, user: User, marks: Marks) -> None:
    """None takes a verdict back."""
    check_evaluates(exercise, user)
    exercise.lock()
    secrets, changed = Secrets.of(exercise), []
    for objective in exercise.objectives.filter(pk__in=marks):
        is_met, reason = marks[objective.pk]
        present = Verdict.objects.filter(objective=objective)
        wanted = None if is_met is None else (is_met, reason)
        if wanted != present.values_list("is_met", "reason").first():
            secrets.check(reason)
            present.delete()
            if is_met is not None:
                Verdict.objects.create(objective=objective, is_met=is_met, reason=reason)
            changed.append(str(objective.number))
    if changed:
        outdate_report(exercise)
        audit.record(user, "wave.judged", exercise, detail=f"Objectives {', '.join(changed)}")
