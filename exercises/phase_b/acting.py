"""Writing in a country's log, and changing its schedule."""

from datetime import datetime, timedelta

from django.db import transaction

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.access import agency_of
from exercises.models.applications import Choice
from exercises.models.national import NationalAction, NationalEntry
from exercises.phase_b.desks import Desk

DOUBLE_CLICK = timedelta(seconds=10)


@transaction.atomic
def log(
    desk: Desk, text: str, now: datetime, happened_at: datetime | None = None
) -> NationalAction:
    """What is entered afterwards gives its own time, and the log shows both."""
    desk.check_logs()
    if happened_at and happened_at > now:
        raise InputError(phrase("That time is still to come. Times are in UTC."))
    _lock(desk)
    recent = desk.actions.filter(created_by=desk.user, created_at__gt=now - DOUBLE_CLICK)
    return recent.filter(text=text).first() or _append(desk, text, now, happened_at)


@transaction.atomic
def carry_out(desk: Desk, entry: NationalEntry, now: datetime) -> NationalAction:
    desk.check_logs()
    _lock(desk)
    done = done_entries(desk).get(entry.pk)
    return done or _append(desk, f"Done. It was due at {entry}", now, entry=entry)


def done_entries(desk: Desk) -> dict[int | None, NationalAction]:
    """By entry, since the run before this one ended: a briefing comes before the start."""
    actions = desk.actions.exclude(entry=None)
    earlier = desk.scenario.runs.exclude(pk=desk.run.pk).last() if desk.run else None
    if earlier:
        actions = actions.exclude(run=None).filter(run__gt=earlier)
    return {action.entry_id: action for action in actions}


@transaction.atomic
def plan(desk: Desk, entry: NationalEntry) -> None:
    desk.check_plans()
    entry.scenario, entry.country = desk.scenario, desk.country
    entry.save()
    audit.record(desk.user, "national_schedule.changed", f"{desk.choice}")


@transaction.atomic
def strike(desk: Desk, entry: NationalEntry) -> None:
    desk.check_plans()
    _lock(desk)
    if entry.actions.exists():
        raise RuleError(phrase("The log says that this was done, so it stays in the schedule."))
    entry.delete()
    audit.record(desk.user, "national_schedule.changed", f"{desk.choice}")


def _lock(desk: Desk) -> None:
    list(Choice.objects.select_for_update(no_key=True).filter(pk=desk.choice.pk).order_by())


def _append(
    desk: Desk,
    text: str,
    now: datetime,
    happened_at: datetime | None = None,
    entry: NationalEntry | None = None,
) -> NationalAction:
    run = desk.run
    return NationalAction.objects.create(
        scenario=desk.scenario,
        country=desk.country,
        run=run,
        entry=entry,
        text=text,
        happened_at=happened_at or now,
        after=run.elapsed(now) if run and not run.has_ended and not happened_at else None,
        agency=agency_of(desk.user),
        created_by=desk.user,
        created_at=now,
    )
