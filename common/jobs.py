"""Long work that waits in a table, and that one worker at a time holds under a lease."""

import uuid
from datetime import datetime
from typing import Self

from django.db import IntegrityError, OperationalError, models, transaction

from common.phrases import phrase

MOST_ATTEMPTS = 3  # So that a job which kills its worker cannot do so for ever.


class JobState(models.TextChoices):
    WAITING = "waiting", phrase("Waiting")
    RUNNING = "running", phrase("Running")
    DONE = "done", phrase("Done")
    FAILED = "failed", phrase("Failed")


def one_runs(name: str) -> models.UniqueConstraint:
    """The constraint by which a second worker's claim fails. Every table of jobs has it."""
    return models.UniqueConstraint(fields=["state"], condition=models.Q(state="running"), name=name)


class Job(models.Model):
    state = models.CharField(max_length=10, choices=JobState, default=JobState.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    holder = models.UUIDField(null=True, help_text="Tells a worker whether it is still its own.")
    held_until = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @classmethod
    def recover(
        cls, now: datetime, *, if_retried: dict[str, object], if_failed: dict[str, object]
    ) -> None:
        """Queue a dead worker's job again, or give it up. Each case has its own fields to set."""
        lapsed = cls._default_manager.filter(state=JobState.RUNNING, held_until__lte=now)
        lapsed.filter(attempts__gte=MOST_ATTEMPTS).update(state=JobState.FAILED, **if_failed)
        lapsed.update(state=JobState.WAITING, **if_retried)

    @classmethod
    def claim(cls, in_turn: models.QuerySet[Self], *, until: datetime) -> Self | None:
        """Take the first of these that waits, unless a job is running."""
        waiting = in_turn.filter(state=JobState.WAITING)
        holder = uuid.uuid4()
        while first := waiting.first():
            try:
                with transaction.atomic():
                    still_waiting = cls._default_manager.filter(pk=first.pk, state=JobState.WAITING)
                    is_mine = still_waiting.update(
                        state=JobState.RUNNING,
                        holder=holder,
                        held_until=until,
                        attempts=models.F("attempts") + 1,
                    )
            except IntegrityError:
                return None  # One is running, and its worker will come to this one next.
            if is_mine:
                first.holder = holder
                return first
        return None

    def update_if_held(self, **fields: object) -> bool:
        """Change a claimed job's row. False if it was stopped, or another worker has taken over."""
        row = type(self)._default_manager.filter(pk=self.pk)
        return bool(row.filter(holder=self.holder, state=JobState.RUNNING).update(**fields))

    def report_progress(self, **fields: object) -> bool:
        """Whether to go on. Minutes of work are not thrown away because the database is busy."""
        try:
            return self.update_if_held(**fields)
        except OperationalError:
            return True  # If that lasts, the lease lapses, and a later report finds it out.
