"""What other pages say of scenarios that are being played or rehearsed."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django import template
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from bulletins.models import Event
from contacts.models import User
from dissemination.models import Acknowledgement, Delivery
from exercises.models.schedules import Rehearsal, Run, Step, offset
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import rehearsing, steering

register = template.Library()

END_SHOWS_FOR = timedelta(hours=3)


@dataclass(frozen=True)
class Outlook:
    """A run, as one person sees it."""

    run: Run
    controls: bool
    injects: list[Step]
    awaited: Step | None  # Due, and waiting for a release.


@register.simple_tag
def runs_for(user: User) -> list[Outlook]:
    recent = Run.objects.filter(Q(ended_at=None) | Q(ended_at__gt=timezone.now() - END_SHOWS_FOR))
    newest = {run.scenario_id: run for run in recent.select_related("scenario__exercise")}
    return [seen for run in newest.values() if (seen := _outlook(run, user))]


@register.simple_tag
def suspended_runs(user: User) -> list[Run]:
    suspended = Run.objects.filter(state=Run.State.SUSPENDED)
    return [run for run in suspended if _outlook(run, user)]


@register.simple_tag
def latest_run(scenario: Scenario, user: User) -> Outlook | None:
    run = scenario.runs.last()
    return _outlook(run, user) if run else None


@register.simple_tag
def play_of(event: Event, user: User) -> dict[str, Any]:
    """The run or the rehearsal that an event belongs to."""
    if event.is_rehearsal and (
        rehearsal := Rehearsal.objects.filter(event=event, operator=user).first()
    ):
        lap = rehearsing.current(rehearsal)
        readings = lap.measurements(rehearsal.started_at) if lap else []
        return {"rehearsal": rehearsal, "lap": lap, "readings": readings}
    return {"run": Run.objects.controlled_by(user).filter(event=event).first()}


@register.filter
def run_clock(run: Run) -> str:
    return offset(int(run.elapsed(timezone.now()) / timedelta(minutes=1)))


@register.filter
def stopwatch(taken: timedelta | None) -> str:
    if taken is None:
        return ""
    minutes, seconds = divmod(round(taken.total_seconds()), 60)
    return f"{minutes} min {seconds:02} s"


def _outlook(run: Run, user: User) -> Outlook | None:
    controls = run.scenario.is_run_by(user)
    if not controls and not Run.objects.joined_by(user).filter(pk=run.pk).exists():
        return None
    own = {"message": OuterRef("message"), "agency": user.agency_id}
    injects = (
        Step.objects.injects_for(user)
        .filter(run=run)
        .annotate(
            was_delivered=Exists(Delivery.objects.filter(**own)),
            is_read=Exists(Acknowledgement.objects.filter(**own)),
        )
    )
    step = None
    if controls and run.state == Run.State.RUNNING and not run.is_automatic:
        step = steering.next_message(run)
    is_due = step is not None and step.after <= run.elapsed(timezone.now())
    return Outlook(run, controls, list(injects.reverse()), step if is_due else None)
