"""Carrying out one step of a run, once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q

from bulletins import drafting, events, evidence, issuing
from bulletins.audience import Scope
from bulletins.content import Kind
from bulletins.models import Bulletin, Event, GaugeReading, WaveRun
from bulletins.zones import threats
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.channels import Channel
from contacts.models import User
from exercises.applications import participants
from exercises.models.schedules import Item, Run, Step
from exercises.phase_a import real_events, telling, transitions
from exercises.phase_a.transitions import Action

ASSESSING_TAKES_AT_MOST = timedelta(seconds=60)


class BusyError(RuleError):
    """Something else is at work on the run. The scheduler's next turn sees what came of it."""


class NoForecastError(RuleError):
    """The step can go once the wave model has finished."""


def open_event(run: Run, now: datetime) -> None:
    """Let the earthquake happen, unless it has."""
    if run.event_id:
        return
    row = Run.objects.filter(pk=run.pk, event=None)
    with _lease(run, now):
        if row.exists():
            # A country may have been accepted, or have withdrawn, while the run waited for T0.
            run.recipients.set(participants.recipients(run.scenario))
            networks = (Channel.GTS,) if run.uses_gts else ()
            event = events.open_exercise(
                run.provider,
                run.scenario.report(run.t0),
                run.operator,
                participants=run.recipients.all(),
                scope=Scope(networks=networks, guests=tuple(participants.guests(run.scenario))),
                extra_points=participants.extra_points(run.scenario),
                source=str(run),
            )
            if not row.under_way().update(event=event):
                events.put_aside(event)
    run.refresh_from_db(fields=["event"])


@contextmanager
def _lease(run: Run, now: datetime) -> Iterator[None]:
    """Assessing is slow. Under a lock, it would keep a real event from suspending the run."""
    row = Run.objects.filter(pk=run.pk)
    free = row.filter(Q(assessing_until=None) | Q(assessing_until__lte=now))
    if not free.update(assessing_until=now + ASSESSING_TAKES_AT_MOST):
        raise BusyError(phrase("The earthquake is being assessed. Try again in a moment."))
    try:
        yield
    finally:
        row.update(assessing_until=None)


def carry_out(step: Step, user: User | None, now: datetime) -> None:
    """With no user, it is the clock that calls for it. A step that is not pending is left alone."""
    run = step.run
    if step.type == Item.Type.BULLETIN:
        _prepare(step, user or run.operator, now)
    with transaction.atomic():
        run.lock()
        step.refresh_from_db(fields=["state", "minutes"])
        if step.state != Step.State.PENDING:
            return
        if user is None and (run.state != Run.State.RUNNING or run.elapsed(now) < step.after):
            return  # A controller came first.
        transitions.require(run, Action.SEND)
        if real_events.unweighed(run):
            raise BusyError(phrase("Nothing was sent: the provider has a real event."))
        _send(step, user, now)


def _prepare(step: Step, user: User, now: datetime) -> None:
    """The slow part of a bulletin. Doing it twice does no harm."""
    run = step.run
    if not run.is_fast and run.elapsed(now) < timedelta():
        raise RuleError(phrase("The scenario's earthquake has not happened yet."))
    open_event(run, now)
    if run.event is None:
        raise RuleError(phrase("The exercise has ended."))
    if step.magnitude is not None and step.magnitude != _magnitude(run.event):
        report = replace(run.scenario.report(run.t0), magnitude=step.magnitude)
        with _lease(run, now):
            revision = events.assess(
                run.provider, Mode.EXERCISE, report, user, run.event.extra_points
            )
        with transaction.atomic():
            run.event.lock()
            is_pending = run.steps.pending().filter(pk=step.pk).exists()
            if is_pending and step.magnitude != _magnitude(run.event):
                events.put_in_force(run.event, revision, str(run))
    if step.kind != Kind.EARTHQUAKE and _awaits_zones(run.event):
        raise NoForecastError(phrase("The next bulletin waits for the wave model's zone forecast."))


def _awaits_zones(event: Event) -> bool:
    """In the Indian Ocean, every bulletin but the first needs a forecast for its earthquake."""
    revision = event.revision
    if not (event.latest_bulletin_id and revision and revision.assessment.service_level):
        return False
    in_force = threats.in_force(event)
    is_lacking = in_force is None or in_force.is_outdated
    return is_lacking and WaveRun.objects.of(event).unfinished().exists()


def _magnitude(event: Event) -> float | None:
    return event.revision.assessment.earthquake.magnitude if event.revision else None


def _send(step: Step, user: User | None, now: datetime) -> None:
    run = step.run
    step.due_at = run.moment_of(step.after)
    if run.is_fast:
        run.clock, run.clock_set_at = max(run.clock, step.after), now
    step.state, step.done_at, step.done_by = Step.State.DONE, now, user
    step.done_after = run.elapsed(now)
    if step.type == Item.Type.BULLETIN and run.event:
        step.bulletin = _issue(step, run.event, user or run.operator, run.story_time(now))
        step.message = step.bulletin.message
        text = f"Issued {str(step.bulletin).lower()}, {step.bulletin.headline}."
        transitions.log(run, Action.SEND, user, now, text)
    elif step.type == Item.Type.INJECT:
        step.message = telling.inject(step, now)
        transitions.log(run, Action.SEND, user, now, f"Sent the inject “{step.title}”.")
    step.save()
    run.reason = ""
    run.save()


def _issue(step: Step, event: Event, user: User, story_time: datetime) -> Bulletin:
    run = step.run
    if not user.is_active or user.provider != run.provider:
        raise RuleError(
            phrase(
                "{user}, in whose name it sends, is no longer an operator of the provider.",
                user=user,
            )
        )
    for reading in step.readings:
        values = asdict(reading.measurement(run.t0, story_time))
        evidence.add_reading(event, user, GaugeReading(**values))
    as_of = story_time if run.is_fast else None
    draft = drafting.draft(event, user, Kind(step.kind) if step.kind else None, as_of=as_of)
    return issuing.issue(draft, user, confirm=Mode.EXERCISE, as_of=as_of)
