"""How far each party has got with a test."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self

from django.core.exceptions import PermissionDenied
from django.db import models, transaction

from common.errors import RuleError
from common.phrases import lowered, phrase
from contacts.models import Agency, User
from exercises import planning, recipients, timeline, website
from exercises.confirmations import confirmations
from exercises.models import CommunicationTest
from exercises.models.communication_tests import LAUNCH_WINDOW
from exercises.time_stamps import TimeStamps, time_stamps
from exercises.timeline import Party, Step, StepKey, Way

GRACE = timedelta(hours=1)  # A step is not called late for less.


class Status(models.TextChoices):
    DONE = "done", phrase("Done")
    LATE = "late", phrase("Done late")
    OPEN = "open", phrase("To do")
    MISSED = "missed", phrase("Missed")
    NO_TIME = "no_time", phrase("No time for it")
    DROPPED = "dropped", phrase("Not needed")


@dataclass(frozen=True, kw_only=True)
class Item:
    step: Step
    due_at: datetime
    status: Status
    done_at: datetime | None
    agencies: tuple[int, int] | None  # How many have done it, and of how many.
    may_tick: bool
    may_untick: bool


@dataclass(frozen=True)
class Measured:
    """What the portal saw of a test. A page that shows it too reads it once."""

    stamps: TimeStamps
    calls: dict[int, website.Call]

    @classmethod
    def of(cls, test: CommunicationTest) -> Self:
        return cls(time_stamps(test), website.calls(test))


def parties_of(test: CommunicationTest, user: User) -> set[Party]:
    taking_part = (
        test.participants.filter(agency=user.agency_id)
        if test.frozen_at
        else recipients.invited(test).filter(pk=user.agency_id or 0)
    )
    belongs = {
        Party.PROVIDER: user.provider == test.provider,
        Party.RECIPIENTS: taking_part.exists(),
        Party.SECRETARIAT: user.is_secretariat,
        Party.CO_CHAIRS: test.co_chairs.filter(pk=user.pk).exists(),
    }
    return {party for party, does in belongs.items() if does}


def items(
    test: CommunicationTest, user: User, now: datetime, measured: Measured | None = None
) -> list[Item]:
    """A recipient sees its own agency's progress. Anyone else sees that of them all."""
    parties = parties_of(test, user)
    listed = list(
        Agency.objects.filter(participations__test=test).only("country", "is_ntwc", "is_twfp")
        if test.frozen_at
        else recipients.preview(test).listed
    )
    everyone, confirming = {agency.pk for agency in listed}, confirmations(test)
    centres = {agency.pk for agency in website.asked_among(listed)}
    asked_of: dict[str, set[int]] = {
        # An agency with no mailbox on the list was never asked to confirm.
        StepKey.CONFIRMATION: {each.agency.pk for each in confirming} or everyone,
        StepKey.VISIT: centres,
        StepKey.STATUS_REPORT: centres,
    }
    known = _known_times(test, measured or Measured.of(test))
    known[StepKey.CONFIRMATION] = {
        each.agency.pk: each.confirmed_at for each in confirming if each.confirmed_at
    }
    sees_all = test.is_run_by(user) or Party.RECIPIENTS not in parties
    found = []
    for step in timeline.steps_of(test):
        times = known.get(step.key, {})
        done_at, agencies = times.get(None), None
        if step.party == Party.RECIPIENTS:
            asked = asked_of.get(step.key, everyone)
            if not sees_all:
                if user.agency_id not in asked:
                    continue
                done_at = times.get(user.agency_id, done_at)
            elif done_at is None and asked:
                done = [times[agency] for agency in asked if agency in times]
                done_at = max(done) if len(done) == len(asked) else None
                # The evaluation may tick its step only as a whole, and then a count would mislead.
                if done or step.key != StepKey.QUESTIONNAIRES:
                    agencies = (len(done), len(asked))
        is_own = _may_tick(test, step, user, parties)
        is_ticked = _ticking_agency(step, user) in times
        found.append(
            Item(
                step=step,
                due_at=timeline.deadline(test, step),
                status=_status(test, step, done_at, now),
                done_at=done_at,
                agencies=agencies,
                may_tick=is_own and not is_ticked,
                may_untick=is_own and is_ticked,
            )
        )
    return found


def cut_short(test: CommunicationTest) -> list[str]:
    announced = test.ticks.filter(key=StepKey.FIRST_ANNOUNCEMENT).first()
    return timeline.cut_short(test, announced.done_at if announced else None)


@transaction.atomic
def tick_by_hand(
    test: CommunicationTest, key: str, user: User, now: datetime, *, is_done: bool = True
) -> None:
    step = timeline.step_of(test, key)
    if step is None or step.way != Way.BY_HAND or test.cancelled_at:
        raise RuleError(phrase("This test has no such step to tick by hand."))
    if not _may_tick(test, step, user, parties_of(test, user)):
        raise PermissionDenied(
            phrase("This step is for the {party} to tick.", party=lowered(step.party.label))
        )
    agency = user.agency if step.party == Party.RECIPIENTS else None
    if is_done:
        timeline.tick(test, step.key, user, now, agency=agency)
    else:
        test.ticks.filter(key=key, agency=agency).delete()
    planning.record(
        user, "test.step_ticked" if is_done else "test.step_unticked", test, str(step.text)
    )


def _may_tick(test: CommunicationTest, step: Step, user: User, parties: set[Party]) -> bool:
    acts = user.acts_for_agency or step.party == Party.CO_CHAIRS
    return step.way == Way.BY_HAND and step.party in parties and acts and not test.cancelled_at


def _ticking_agency(step: Step, user: User) -> int | None:
    return user.agency_id if step.party == Party.RECIPIENTS else None


def _known_times(
    test: CommunicationTest, measured: Measured
) -> dict[str, dict[int | None, datetime]]:
    """When each step was done: by an agency, or under None as a whole."""
    known: dict[str, dict[int | None, datetime]] = {}
    for key, agency, done_at in test.ticks.values_list("key", "agency", "done_at"):
        known.setdefault(key, {})[agency] = done_at
    stamps, calls = measured.stamps, measured.calls.items()
    known[StepKey.READING] = dict(stamps.ts2.items())
    known[StepKey.SENDING_TIMES] = {None: stamps.tse} if stamps.tse else {}
    known[StepKey.VISIT] = {pk: each.visited_at for pk, each in calls if each.visited_at}
    known[StepKey.STATUS_REPORT] = {pk: each.reported_at for pk, each in calls if each.reported_at}
    return known


def _status(test: CommunicationTest, step: Step, done_at: datetime | None, now: datetime) -> Status:
    due_at = timeline.deadline(test, step)
    last_moment = due_at + (LAUNCH_WINDOW if step.key == StepKey.TEST else GRACE)
    if done_at:
        return Status.LATE if done_at > last_moment and not step.is_optional else Status.DONE
    if test.cancelled_at or (step.is_optional and now > last_moment):
        return Status.DROPPED
    if step.way == Way.AUTOMATIC:
        if test.ts0 or now >= test.scheduled_at:  # It would be stale, so it will never be sent.
            return Status.MISSED
        last_moment = max(last_moment, test.dated_at + GRACE)
    elif due_at < test.dated_at and step.day < 0:
        return Status.NO_TIME
    elif step.day > 0 and test.ts0 is None and test.state(now) == test.State.MISSED:
        return Status.DROPPED
    return Status.MISSED if now > last_moment else Status.OPEN
