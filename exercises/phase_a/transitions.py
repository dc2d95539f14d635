"""What may happen to a run in each state, who may do it, and the log of it."""

from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.db import models

from common import audit
from common.errors import RuleError
from common.phrases import lowered, noop, phrase, sentences
from contacts.models import User
from exercises.models.schedules import Run

State = Run.State


class Action(models.TextChoices):
    START = "start", phrase("Start")
    PAUSE = "pause", phrase("Pause")
    RESUME = "resume", phrase("Resume")
    HOLD = "hold", phrase("Hold")
    SUSPEND = "suspend", phrase("Suspend")
    END = "end", phrase("End")
    SEND = "send", phrase("Send")
    SKIP = "skip", phrase("Skip")
    SHIFT = "shift", phrase("Shift")


# From a state, by an action, to a state. Whatever is not here is refused.
TRANSITIONS: dict[State, dict[Action, State]] = {
    State.RUNNING: {
        Action.SEND: State.RUNNING,
        Action.SKIP: State.RUNNING,
        Action.SHIFT: State.RUNNING,
        Action.PAUSE: State.PAUSED,
        Action.HOLD: State.HELD,
        Action.SUSPEND: State.SUSPENDED,
        Action.END: State.ENDED,
    },
    State.PAUSED: {
        Action.SKIP: State.PAUSED,
        Action.SHIFT: State.PAUSED,
        Action.RESUME: State.RUNNING,
        Action.SUSPEND: State.SUSPENDED,
        Action.END: State.ENDED,
    },
    State.HELD: {
        Action.SKIP: State.HELD,
        Action.SHIFT: State.HELD,
        Action.RESUME: State.RUNNING,
        Action.SUSPEND: State.SUSPENDED,
        Action.END: State.ENDED,
    },
    State.SUSPENDED: {
        Action.SKIP: State.SUSPENDED,
        Action.SHIFT: State.SUSPENDED,
        Action.RESUME: State.RUNNING,
        Action.END: State.ENDED,
    },
    State.ENDED: {},
}

_REFUSALS = {
    State.RUNNING: noop("You cannot {action} now: the exercise is running."),
    State.PAUSED: noop("You cannot {action} now: the exercise is paused."),
    State.HELD: noop("You cannot {action} now: the exercise is held."),
    State.SUSPENDED: noop("You cannot {action} now: the exercise is suspended."),
    State.ENDED: noop("You cannot {action} now: the exercise has ended."),
}


def allowed(run: Run) -> dict[Action, State]:
    return TRANSITIONS[State(run.state)]


def require(run: Run, action: Action) -> None:
    if action not in allowed(run):
        refusal = phrase(_REFUSALS[State(run.state)], action=lowered(action.label))
        advice = phrase("Resume it first.") if Action.RESUME in allowed(run) else ""
        raise RuleError(sentences(refusal, advice))


def require_controller(run: Run, user: User) -> None:
    if not run.scenario.is_run_by(user):
        raise PermissionDenied(
            phrase("This is only for the exercise team and the provider's operators.")
        )


def require_operator(run: Run, user: User) -> None:
    """For whatever makes the provider's bulletins go out, or changes which do and when."""
    if user.provider != run.provider:
        raise PermissionDenied(
            phrase("Only a watch operator of {provider} can do this.", provider=run.provider)
        )


def move(run: Run, action: Action, now: datetime, reason: str = "") -> None:
    """Change the state of a locked run. The clock goes on from where it is now."""
    require(run, action)
    clock = run.elapsed(now)
    if run.is_automatic and (step := run.steps.pending().first()):
        clock = min(clock, step.after)  # Time that passed with nobody sending does not count.
    run.clock, run.clock_set_at = clock, now
    if (state := allowed(run)[action]) != run.state:
        run.state, run.reason = state, reason
    run.save()


def log(run: Run, action: Action, user: User | None, now: datetime, text: str) -> None:
    run.log.create(action=action, text=text, user=user, created_at=now)
    audit.record(user, f"run.{action}", run, detail=text, agency_id=run.provider.agency_id)
