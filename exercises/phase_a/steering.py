"""What a controller does with a run's steps: release, skip, shift and add them."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F

from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import Agency, User
from exercises.models.schedules import LATEST, Item, Run, Step, offset
from exercises.phase_a import control, real_events, sending, telling, transitions
from exercises.phase_a.transitions import Action


def next_message(run: Run) -> Step | None:
    return run.steps.pending().exclude(type=Item.Type.NOTE).first()


def release(step: Step, user: User, now: datetime) -> None:
    """Send the next message now, due or not. A fast clock leaps to it. Twice sends once."""
    run = step.run
    _require_say_over([step], user)
    with transaction.atomic():
        run.lock()
        step.refresh_from_db(fields=["state", "minutes"])
        real_events.watch(run, now)
    if step.state == Step.State.DONE:
        return
    _require_pending(step)
    transitions.require(run, Action.SEND)
    pending = list(run.steps.pending())
    before = pending[: pending.index(step)] if step in pending else []
    if waiting := [each for each in before if each.type != Item.Type.NOTE]:
        raise RuleError(
            phrase("“{title}” comes first. Send or skip that one.", title=waiting[0].title)
        )
    for each in [*before, step]:
        sending.carry_out(each, user, now)
    control.end_if_played(run, now)


@transaction.atomic
def skip(step: Step, user: User, now: datetime) -> None:
    run = step.run
    _require_say_over([step], user)
    run.lock()
    step.refresh_from_db(fields=["state"])
    transitions.move(run, Action.SKIP, now)
    _require_pending(step)
    step.state, step.done_at, step.done_by = Step.State.SKIPPED, now, user
    step.save(update_fields=["state", "done_at", "done_by"])
    transitions.log(run, Action.SKIP, user, now, f"Skipped “{step.title}”.")


@transaction.atomic
def shift(step: Step, user: User, now: datetime, minutes: int) -> None:
    """Move a step and all that follow it, so that their order stands."""
    run = step.run
    transitions.require_controller(run, user)
    run.lock()
    step.refresh_from_db(fields=["state", "minutes"])
    transitions.move(run, Action.SHIFT, now)
    _require_pending(step)
    pending = list(run.steps.pending())
    before, moved = pending[: pending.index(step)], pending[pending.index(step) :]
    if not minutes:
        raise InputError(
            phrase("Give the number of minutes: positive for later, negative for earlier.")
        )
    if moved[-1].minutes + minutes > LATEST:
        raise InputError(phrase("A schedule cannot go on after {latest}.", latest=offset(LATEST)))
    if minutes < 0:
        _require_say_over(moved, user)
        bulletins = [each.minutes - 1 for each in moved if each.type == Item.Type.BULLETIN]
        room = min(
            (step.after - run.clock) // timedelta(minutes=1),
            *(step.minutes - each.minutes for each in before),
            *bulletins,
            LATEST,
        )
        if -minutes > room:
            raise InputError(
                phrase(
                    "“{title}” can come at most {room} minutes earlier.",
                    title=step.title,
                    room=max(room, 0),
                )
            )
    run.steps.filter(pk__in=[each.pk for each in moved]).update(minutes=F("minutes") + minutes)
    way = f"{abs(minutes)} min {'later' if minutes > 0 else 'earlier'}"
    transitions.log(run, Action.SHIFT, user, now, f"Moved “{step.title}” and all after it {way}.")


@transaction.atomic
def improvise(
    run: Run,
    user: User,
    now: datetime,
    *,
    title: str,
    text: str,
    expected_action: str = "",
    addressees: Iterable[Agency] = (),
) -> Step:
    """Send an inject that the schedule does not have."""
    transitions.require_controller(run, user)
    run.lock()
    transitions.require(run, Action.SEND)
    if real_events.unweighed(run):
        raise RuleError(phrase("Nothing was sent: the provider has a real event."))
    addressees, recipients = list(addressees), set(run.recipients.all())
    if absent := [each for each in addressees if each not in recipients]:
        raise InputError(phrase("{absent} takes no part in this run.", absent=absent[0]))
    elapsed = run.elapsed(now)
    step = run.steps.create(
        type=Item.Type.INJECT,
        minutes=elapsed // timedelta(minutes=1),
        title=title,
        text=text,
        expected_action=expected_action,
        state=Step.State.DONE,
        due_at=now,
        done_at=now,
        done_after=elapsed,
        done_by=user,
    )
    step.addressees.set(addressees)
    step.message = telling.inject(step, now)
    step.save(update_fields=["message"])
    transitions.log(run, Action.SEND, user, now, f"Added and sent the inject “{title}”.")
    return step


def _require_say_over(steps: list[Step], user: User) -> None:
    """Bulletins are the provider's. The exercise team has a say over the rest."""
    if any(step.type == Item.Type.BULLETIN for step in steps):
        transitions.require_operator(steps[0].run, user)
    else:
        transitions.require_controller(steps[0].run, user)


def _require_pending(step: Step) -> None:
    if step.state != Step.State.PENDING:
        raise RuleError(phrase("“{title}” is {state} already.", title=step.title, state=step.state))
