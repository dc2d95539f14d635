"""When an event's next message is due."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q

from bulletins.levels import Level
from bulletins.models import Alarm, Event, LevelOverride, WatchProcedure
from bulletins.models.events import EventQuerySet


@dataclass(frozen=True)
class Deadline:
    event: Event
    what: str
    due_at: datetime
    is_overdue: bool


def deadlines(events: EventQuerySet, procedure: WatchProcedure, now: datetime) -> list[Deadline]:
    """Of those events that owe a message, the most pressing first."""
    found = []
    for event in _owing(events).for_lists():
        if event.latest_bulletin and event.latest_bulletin.issued_at:
            what = "Next update"
            due_at = event.latest_bulletin.issued_at + timedelta(minutes=procedure.update_minutes)
        elif event.revision:
            what = "First message"
            due_at = event.revision.origin_time + timedelta(minutes=procedure.first_message_minutes)
        else:
            continue
        found.append(Deadline(event, what, due_at, now > due_at))
    return sorted(found, key=lambda deadline: deadline.due_at)


def _owing(events: EventQuerySet) -> EventQuerySet:
    overrides = LevelOverride.objects.filter(event=OuterRef("event"), area=OuterRef("area"))
    overridden = (
        LevelOverride.objects.filter(~Exists(overrides.filter(pk__gt=OuterRef("pk"))))
        .exclude(level="")
        .values("event")
    )
    with_message = [level.value for level in Level if level != Level.NONE]
    called_for = Q(revision__assessment_data__level__in=with_message) | Q(pk__in=overridden)
    return events.filter(
        Q(pk__in=Event.objects.under_alert()) | Q(called_for, latest_bulletin=None, joining=None)
    ).exclude(pk__in=Alarm.objects.dismissals().values("event"))
