"""The deadlines of an event's region, as the watch desk, the workbench and REST show them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q

from bulletins.content import Kind
from bulletins.duties import Deadline, Duty
from bulletins.models import Alarm, Event, WatchProcedure
from bulletins.models.events import EventQuerySet
from bulletins.regions.services import service_for
from common.modes import Mode
from contacts.models import User

NOTICE = timedelta(minutes=10)
RECENT = timedelta(hours=24)  # After this, only an alert is prompted for at home.
CLEARING_SHOWN_FOR = timedelta(hours=24)
_RACES = (Duty.FIRST_MESSAGE, Duty.EARTHQUAKE, Duty.ASSESSMENT)


@dataclass(frozen=True, kw_only=True)
class Prompt(Deadline):
    event: Event
    is_due: bool
    is_pressing: bool  # Due, or nearly.


def may_owe(events: EventQuerySet, now: datetime) -> EventQuerySet:
    """A live threat that has lapsed is still owed its final bulletin."""
    return _undismissed(events).filter(
        Q(created_at__gte=now - RECENT)
        | Q(latest_bulletin__issued_at__gte=now - RECENT)
        | Q(pk__in=Event.objects.under_alert())
        | Q(mode=Mode.LIVE, lapses_at__isnull=False),
        ~Q(latest_bulletin__kind=Kind.FINAL),
    )


def for_event(event: Event, now: datetime) -> list[Prompt]:
    """All that the event is owed, the earliest first."""
    if not _undismissed(Event.objects.filter(pk=event.pk)).exists():
        return []
    return _prompts(event, WatchProcedure.objects.of(event.provider), now)


def for_operator(user: User, now: datetime) -> list[Prompt]:
    """The most pressing duty of each event: those of live events first, and then the earliest."""
    if user.provider is None:
        return []
    procedure, found = WatchProcedure.objects.of(user.provider), []
    owing = may_owe(Event.objects.operated_by(user), now)
    for event in owing.select_related("provider__agency", "revision", "latest_bulletin"):
        prompts = _prompts(event, procedure, now)
        clearing = [each for each in prompts if each.duty == Duty.CLEARING and each.is_pressing]
        found += (clearing or prompts)[:1]
    return sorted(found, key=lambda prompt: (prompt.event.mode != Mode.LIVE, prompt.due_at))


def _undismissed(events: EventQuerySet) -> EventQuerySet:
    running = events.filter(revision__isnull=False, ended_at=None)
    return running.exclude(pk__in=Alarm.objects.dismissals().values("event"))


def _prompts(event: Event, procedure: WatchProcedure, now: datetime) -> list[Prompt]:
    return [
        Prompt(
            **vars(each),
            event=event,
            is_due=each.due_at <= now,
            is_pressing=each.duty in _RACES or each.due_at <= now + NOTICE,
        )
        for each in service_for(event.provider).deadlines(event, procedure, now)
        if each.duty != Duty.CLEARING or each.due_at <= now + CLEARING_SHOWN_FOR
    ]
