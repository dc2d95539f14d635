"""The periodic job. All that it knows is in the database, and any number may run at once."""

import logging
from datetime import datetime, timedelta

from django.core.exceptions import ValidationError
from django.db import Error as DatabaseError
from django.db import transaction

from common.errors import InputError, RuleError
from exercises.models.schedules import Item, Run, Step
from exercises.phase_a import control, real_events, sending, telling, transitions
from exercises.phase_a.transitions import Action

logger = logging.getLogger(__name__)

STALE_AFTER = timedelta(minutes=2)


def run_due(now: datetime) -> None:
    for run in Run.objects.under_way():
        try:
            _advance(run, now)
        except sending.BusyError:
            continue
        except sending.NoForecastError as error:
            _wait(run, now, str(error))
        except DatabaseError:
            logger.exception("Run %s will be tried again", run.pk)
        except (InputError, RuleError, ValidationError) as error:
            words = " ".join(error.messages) if isinstance(error, ValidationError) else error
            _hold(run, now, f"The next step could not be carried out. {words}")
        except Exception:
            logger.exception("Run %s failed", run.pk)
            _hold(run, now, "The next step failed. The server's log has the cause.")


def _advance(run: Run, now: datetime) -> None:
    with transaction.atomic():
        run.lock()
        real_events.watch(run, now)
        telling.catch_up(run, now)
        if run.state != Run.State.RUNNING:
            return
        steps = _due(run, now)
        if steps and run.is_automatic and (late := _lateness(steps[0], now)) > STALE_AFTER:
            minutes = late // timedelta(minutes=1)
            reason = (
                f"The portal was not running when “{steps[0].title}” fell due, {minutes} minutes "
                "ago. Nothing has been sent since."
            )
            _hold(run, now, reason)
            return
    if run.elapsed(now) >= timedelta():
        sending.open_event(run, now)
    for step in steps:
        sending.carry_out(step, None, now)
    control.end_if_played(run, now)


def _due(run: Run, now: datetime) -> list[Step]:
    """What the clock calls for. Where operators release the messages, that is notes alone."""
    reached = run.elapsed(now)
    due = [step for step in run.steps.pending() if step.after <= reached]
    return [step for step in due if run.is_automatic or step.type == Item.Type.NOTE]


def _lateness(step: Step, now: datetime) -> timedelta:
    return now - step.run.moment_of(step.after)


@transaction.atomic
def _wait(run: Run, now: datetime, reason: str) -> None:
    """Keep the clock at the step, so that waiting is not taken for downtime."""
    run.lock()
    if run.state == Run.State.RUNNING:
        run.reason = reason
        transitions.move(run, Action.SEND, now)


@transaction.atomic
def _hold(run: Run, now: datetime, reason: str) -> None:
    run.lock()
    if Action.HOLD in transitions.allowed(run):
        transitions.move(run, Action.HOLD, now, reason)
        transitions.log(run, Action.HOLD, None, now, f"Held. {reason}")
