"""What a controller does with a run as a whole: start, pause, resume and end it."""

from datetime import datetime, timedelta

from django.db import transaction

from bulletins import events
from common.errors import InputError, RuleError
from common.phrases import Words, phrase
from common.templatetags.utc import utc
from contacts.models import Provider, User
from dissemination import dropping, holding
from exercises.applications import participants
from exercises.models.schedules import Item, Run, Step
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.phase_a import checks, real_events, telling, transitions
from exercises.phase_a.transitions import Action

SPEEDS = (1, 5, 10, 30, 60, 120)
LONGEST_WAIT = timedelta(hours=24)


def start(
    scenario: Scenario,
    user: User,
    now: datetime,
    *,
    speed: int = 1,
    is_automatic: bool = True,
    waits_for_t0: bool = False,
    uses_gts: bool = False,
    despite_alert: bool = False,
) -> Run:
    """The earthquake happens at once, after the injects before it, or at the planned T0."""
    run = Run(
        scenario=scenario,
        provider=scenario.provider,
        operator=user,
        speed=speed,
        is_automatic=is_automatic,
        uses_gts=uses_gts,
        clock_set_at=now,
        cleared_at=now,
        started_at=now,
    )
    transitions.require_operator(run, user)
    _check_options(run, waits_for_t0)
    if reason := obstacle(scenario):
        raise RuleError(reason)
    entries = list(scenario.entries.prefetch_related("addressees"))
    first = min(each.after for each in entries if each.type != Item.Type.NOTE)
    run.clock = now - scenario.t0 if waits_for_t0 else min(first, timedelta())
    if first < run.clock:
        raise RuleError(
            phrase("It is too late for the injects before the planned T0. Start from now.")
        )
    # A fast story is set in the past, so that no message can speak of the future.
    run.t0 = (now - entries[-1].after).replace(second=0) if run.is_fast else now - run.clock
    run.t0 = run.t0.replace(microsecond=0)

    with transaction.atomic():
        Provider.objects.select_for_update(no_key=True).get(pk=run.provider_id)
        _require_free(run.provider)
        warning = _weigh_real_events(run, now, despite_alert)
        run.save()
        run.recipients.set(participants.recipients(scenario))
        for entry in entries:
            state = Step.State.SKIPPED if entry.after < run.clock else Step.State.PENDING
            entry.copy_to(Step(run=run, planned_minutes=entry.minutes, state=state))
        pace = f"{speed} times real speed" if run.is_fast else "real speed"
        manner = "automatically" if is_automatic else "on an operator's release"
        text = f"Started at {pace}, sending {manner}.{warning}"
        transitions.log(run, Action.START, user, now, text)
        telling.catch_up(run, now)
    return run


def obstacle(scenario: Scenario) -> Words:
    """Why the scenario cannot be started, if it cannot."""
    if scenario.exercise.is_cancelled:
        return phrase("This exercise is cancelled.")
    if scenario.exercise.state == WaveExercise.State.DRAFT:
        return phrase(
            "This exercise is a draft, so nobody expects its messages. "
            "It can be rehearsed now, and played once the secretariat has announced it."
        )
    if not participants.recipients(scenario).exists():
        return phrase(
            "Nobody would get the messages: no country has been accepted for this scenario."
        )
    if faults := checks.faults(scenario):
        return phrase("The schedule cannot be played as it is. {fault}", fault=faults[0])
    return ""


@transaction.atomic
def pause(run: Run, user: User, now: datetime) -> None:
    transitions.require_controller(run, user)
    run.lock()
    transitions.move(run, Action.PAUSE, now, f"{user} paused it.")
    transitions.log(run, Action.PAUSE, user, now, "Paused.")


@transaction.atomic
def resume(run: Run, user: User, now: datetime, *, despite_alert: bool = False) -> None:
    """The clock goes on from where it stopped, so the steps keep their distance."""
    transitions.require_operator(run, user)
    run.lock()
    transitions.require(run, Action.RESUME)
    warning = _weigh_real_events(run, now, despite_alert)
    telling.catch_up(run, now)
    run.operator, run.cleared_at = user, now
    if run.event is None and not run.is_fast:
        run.t0 = (now - run.clock).replace(microsecond=0)
    transitions.move(run, Action.RESUME, now)
    telling.catch_up(run, now)
    count = holding.release(real_events.traffic(run), now)
    released = f" Deliveries released: {count}." if count else ""
    transitions.log(run, Action.RESUME, user, now, f"Resumed.{warning}{released}")


@transaction.atomic
def end(run: Run, user: User, now: datetime) -> None:
    """No closing bulletin goes out: during a real event it could be taken for a real one."""
    transitions.require_controller(run, user)
    run.lock()
    _end(run, user, now)


@transaction.atomic
def end_if_played(run: Run, now: datetime) -> None:
    run.lock()
    if run.state == Run.State.RUNNING and not run.steps.pending().exists():
        _end(run, None, now)


def _end(run: Run, user: User | None, now: datetime) -> None:
    transitions.require(run, Action.END)
    real_events.watch(run, now)
    telling.catch_up(run, now)
    run.ended_at = now
    transitions.move(run, Action.END, now)
    telling.catch_up(run, now)
    left = run.steps.pending().update(state=Step.State.SKIPPED, done_at=now, done_by=user)
    withdrawn = dropping.drop(holding.held(real_events.traffic(run)), "the exercise was ended.")
    if run.event:
        events.put_aside(run.event)
    text = f"Ended. Steps left out: {left}." if left else "Ended with the schedule."
    if withdrawn:
        text += f" Deliveries withdrawn: {withdrawn}."
    transitions.log(run, Action.END, user, now, text)


def _check_options(run: Run, waits_for_t0: bool) -> None:
    if run.speed not in SPEEDS:
        raise InputError(
            phrase("The speed must be one of {names}.", names=", ".join(map(str, SPEEDS)))
        )
    if run.is_fast and run.uses_gts:
        raise InputError(
            phrase("Only a run at real speed may use the GTS, which the whole world reads.")
        )
    if run.is_fast and waits_for_t0:
        raise InputError(phrase("Only a run at real speed can wait for the planned T0."))
    t0 = run.scenario.t0
    if waits_for_t0 and not run.started_at < t0 <= run.started_at + LONGEST_WAIT:
        raise InputError(
            phrase("The planned T0, {t0}, is not within the next 24 hours.", t0=utc(t0))
        )


def _require_free(provider: Provider) -> None:
    if other := Run.objects.under_way().filter(provider=provider).first():
        raise RuleError(
            phrase(
                "{provider} is already playing “{scenario}”. End that first.",
                provider=provider,
                scenario=other.scenario,
            )
        )


def _weigh_real_events(run: Run, now: datetime, is_confirmed: bool) -> str:
    """Refuse unless the operator has confirmed. Returns a sentence for the log."""
    real = list(real_events.at_hand(run.provider, now))
    if real and not is_confirmed:
        raise RuleError(
            phrase(
                "A real event is at hand ({names}), and an exercise message could be mistaken for "
                "news of it. Wait, or confirm that the exercise is to go ahead.",
                names="; ".join(map(str, real)),
            )
        )
    return " A real event was at hand, and the operator chose to go ahead." if real else ""
