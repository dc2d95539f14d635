"""The periodic job that acts on deadlines. It sends no bulletin, and may run twice at once."""

from datetime import datetime, timedelta

from django.db.models import Q

from bulletins import audit_trail
from bulletins.dispensable import dispensable
from bulletins.duties import Deadline, Duty
from bulletins.feeds import paging
from bulletins.models import Event, WatchProcedure
from bulletins.prompts import due
from bulletins.regions.services import service_for
from common.modes import Mode
from contacts.channels import Channel

TEMPLATES = {Channel.SMS: "overdue_sms", Channel.EMAIL: "overdue"}


def watch(now: datetime) -> None:
    # An exercise with an audience of its own may run on its own clock, and is put aside instead.
    events = Event.objects.filter(Q(lapses_at=None) | Q(lapses_at__gt=now), scope__isnull=True)
    for event in due.may_owe(events, now).for_lists():
        with dispensable(f"The deadlines of event {event.pk} were not looked after"):
            procedure = WatchProcedure.objects.of(event.provider)
            for deadline in service_for(event.provider).deadlines(event, procedure, now):
                if deadline.duty == Duty.CLEARING:
                    _set_lapse(event, deadline.due_at)
                elif deadline.due_at <= now and event.mode == Mode.LIVE:
                    _page_once(event, deadline, timedelta(minutes=procedure.page_minutes), now)


def _set_lapse(event: Event, at: datetime) -> None:
    """Unless the event has changed meanwhile. The next run then sees to it."""
    if at != event.lapses_at:
        Event.objects.filter(pk=event.pk, version=event.version).update(lapses_at=at)


def _page_once(event: Event, deadline: Deadline, grace: timedelta, now: datetime) -> None:
    """Some duties fall due by an operator's own act, so each is given a little time."""
    overdue, _ = event.overdue_duties.get_or_create(
        duty=deadline.duty,
        after_number=event.latest_bulletin.due_number if event.latest_bulletin else 0,
        defaults={"noticed_at": now},
    )
    if overdue.paged_at or now < overdue.noticed_at + grace or event.alarms.sounding().exists():
        return
    if event.overdue_duties.filter(pk=overdue.pk, paged_at=None).update(paged_at=now):
        context = {"event": event, "deadline": deadline}
        series = f"overdue-{overdue.pk}"
        reached = paging.send(event, TEMPLATES, context, now, series=series, escalated=True)
        audit_trail.record(None, "duty.paged", event, f"{deadline.duty.label}, to {reached}")
