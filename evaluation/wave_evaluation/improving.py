"""Improvements: the team sets them, the report publishes them, and their owners track them."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import notices
from contacts.models import User
from evaluation.models.debriefs import Improvement, ProgressNote, Stage
from evaluation.wave_evaluation.judging import check_evaluates, outdate_report
from evaluation.wave_evaluation.secrecy import Secrets
from exercises.models.wave_exercises import WaveExercise

NOTICE = timedelta(days=14)


@transaction.atomic
def set_down(
    improvement: Improvement, user: User, values: Mapping[str, Any], now: datetime
) -> None:
    """Add or change one. Once it is published, only its owner and its date can change."""
    before = _lock_for_team(improvement, user)
    for name, value in values.items():
        setattr(improvement, name, value)
    is_reworded = (improvement.area, improvement.action) != (before.area, before.action)
    if is_reworded and improvement.published_at:
        raise RuleError(phrase("Its words are in a published report. Drop it, and add another."))
    if is_reworded:
        Secrets.of(improvement.exercise).check(f"{improvement.area}\n{improvement.action}")
    if improvement.due_on != before.due_on and improvement.due_on < now.date():
        raise InputError(phrase("The date has passed. Give one that its owner can meet."))
    is_handed_over = improvement.owner_id != before.owner_id
    if is_handed_over:
        improvement.reminded_of = None
    improvement.save()
    outdate_report(improvement.exercise)
    audit.record(user, "improvement.set", improvement)
    if improvement.published_at and is_handed_over:
        _tell_owner(improvement, is_reminder=False)


@transaction.atomic
def remove(improvement: Improvement, user: User) -> None:
    _lock_for_team(improvement, user)
    if improvement.published_at:
        raise RuleError(
            phrase("It is in a published report, so it stays on record. Drop it instead.")
        )
    audit.record(user, "improvement.removed", improvement)
    outdate_report(improvement.exercise)
    improvement.delete()


def publish(exercise: WaveExercise, now: datetime) -> None:
    """Called with the publication of a version, which holds them all."""
    for improvement in exercise.improvements.filter(published_at=None):
        improvement.published_at = now
        improvement.save(update_fields=["published_at"])
        _tell_owner(improvement, is_reminder=False)


def may_track(improvement: Improvement, user: User) -> bool:
    tracked = Improvement.objects.tracked_by(user).filter(pk=improvement.pk)
    return user.acts_for_agency and tracked.exists()


@transaction.atomic
def track(
    improvement: Improvement, user: User, now: datetime, *, stage: str, text: str
) -> ProgressNote:
    improvement.refresh_from_db(from_queryset=Improvement.objects.select_for_update(no_key=True))
    if not may_track(improvement, user):
        raise PermissionDenied(
            phrase("Only its owner and the team report on a published improvement.")
        )
    if not text.strip():
        raise InputError(phrase("Say what has been done, or why it is dropped."))
    improvement.stage = stage
    improvement.closed_at = None if stage == Stage.OPEN else improvement.closed_at or now
    improvement.save(update_fields=["stage", "closed_at"])
    audit.record(user, f"improvement.{stage}", improvement, agency_id=improvement.owner_id)
    return improvement.notes.create(stage=stage, text=text.strip(), created_by=user, created_at=now)


def remind_due(now: datetime) -> None:
    """Once for each date, so a new date brings a new reminder."""
    near = Improvement.objects.published().open().filter(due_on__lte=(now + NOTICE).date())
    waiting = near.filter(published_at__lt=now - timedelta(days=1)).exclude(reminded_of=F("due_on"))
    for improvement in waiting:
        with transaction.atomic():
            if waiting.filter(pk=improvement.pk).update(reminded_of=F("due_on")):
                _tell_owner(improvement, is_reminder=True)


def _lock_for_team(improvement: Improvement, user: User) -> Improvement:
    """Catch up with the row, and return it as it stands."""
    check_evaluates(improvement.exercise, user)
    improvement.exercise.lock()
    if improvement.pk is None:
        return Improvement()
    rows = Improvement.objects.select_for_update(no_key=True)
    if (stored := rows.filter(pk=improvement.pk).first()) is None:
        raise RuleError(phrase("A colleague has removed this improvement meanwhile."))
    improvement.refresh_from_db()
    return stored


def _tell_owner(improvement: Improvement, *, is_reminder: bool) -> None:
    context = {"improvement": improvement, "is_reminder": is_reminder}
    notices.send("improvement", context, notices.people_of([improvement.owner]))
