"""Joins the evaluation to the engines, and to the exercises in the app below."""

from importlib import import_module
from pathlib import Path
from typing import Any

from django.db import transaction
from django.db.models.signals import m2m_changed, post_save
from django.utils import timezone

from evaluation.questionnaires import catalogue
from evaluation.reports import subjects
from evaluation.wave_evaluation import asking
from evaluation.wave_evaluation.prefilling import WaveHooks
from evaluation.wave_evaluation.subject import WAVES
from exercises.models.schedules import Run
from exercises.models.wave_exercises import WaveExercise


def install() -> None:
    for form in asking.Form:
        catalogue.register(form, Path(__file__).parent / "annexes", WaveHooks())
    subjects.register(WAVES)
    import_module("evaluation.wave_evaluation.tasks")
    post_save.connect(_run_saved, sender=Run)
    m2m_changed.connect(_team_changed, sender=WaveExercise.team.through)


def _run_saved(instance: Run, **kwargs: Any) -> None:
    """Afterwards, so that it can never keep a run from ending. The periodic job makes up for it."""
    if instance.has_ended:
        transaction.on_commit(lambda: asking.ask(instance.scenario, timezone.now()), robust=True)


def _team_changed(instance: object, action: str, **kwargs: Any) -> None:
    if action.startswith("post_"):
        # Changed from a user's side, the signal does not always say which exercises it touched.
        for exercise in (
            [instance] if isinstance(instance, WaveExercise) else WaveExercise.objects.all()
        ):
            asking.follow_team(exercise)
