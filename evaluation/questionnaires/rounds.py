"""Opening a round, and closing it."""

from collections.abc import Iterable
from datetime import datetime, timedelta

import msgspec
from django.db import models, transaction
from django.utils import timezone

from common import audit
from contacts.models import Agency, User
from evaluation.models import Answer, Readership, Round
from evaluation.questionnaires import catalogue, letters

LATE_ANSWERS = timedelta(weeks=4)


@transaction.atomic
def open_round(
    form: str,
    subject: models.Model,
    *,
    name: str,
    organiser: Agency,
    agency_ids: Iterable[int],
    readership: Readership,
    readers: Iterable[User] = (),
    reference_time: datetime,
    due_at: datetime,
    now: datetime,
) -> Round:
    """Ask these agencies about the subject called ``name``. Doing it twice asks once."""
    if existing := Round.objects.about(subject).filter(form=form).first():
        return existing
    definition = catalogue.newest(form)
    opened = Round.objects.create(
        subject=subject,
        form=form,
        form_data=msgspec.to_builtins(definition),
        title=f"{name}: {definition.title}",
        organiser=organiser,
        readership=readership,
        reference_time=reference_time,
        opened_at=now,
        due_at=due_at,
        closes_at=due_at + LATE_ANSWERS,
    )
    opened.readers.set(readers)
    Answer.objects.bulk_create(Answer(round=opened, agency_id=pk) for pk in sorted(set(agency_ids)))
    # Afterwards, so that the letters never delay what the caller's transaction sends.
    transaction.on_commit(lambda: letters.send_due(timezone.now()), robust=True)
    return opened


@transaction.atomic
def close(closing: Round, user: User, now: datetime) -> None:
    if closing.is_open(now):
        _move_end(closing, user, now, "round.closed")


@transaction.atomic
def open_again(closed: Round, user: User, now: datetime) -> None:
    if not closed.is_open(now):
        _move_end(closed, user, max(now, closed.due_at) + LATE_ANSWERS, "round.reopened")


def _move_end(moved: Round, user: User, end: datetime, action: str) -> None:
    moved.closes_at = end
    moved.save(update_fields=["closes_at"])
    audit.record(user, action, moved, agency_id=moved.organiser_id)
