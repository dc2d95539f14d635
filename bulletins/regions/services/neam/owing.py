"""When the next message is due, by the provider's own procedure."""

from datetime import datetime, timedelta

from bulletins import evidence
from bulletins.duties import Deadline, Duty
from bulletins.levels import Level
from bulletins.models import Event, WatchProcedure


def deadlines(event: Event, procedure: WatchProcedure, now: datetime) -> list[Deadline]:
    latest, revision = event.latest_bulletin, event.revision
    if latest and latest.issued_at and Level(latest.level).is_alert:
        due_at = latest.issued_at + timedelta(minutes=procedure.update_minutes)
        return [Deadline(Duty.NEXT_UPDATE, due_at)]
    if latest or revision is None:
        return []
    if revision.assessment.level == Level.NONE and not evidence.overrides_in_force(event):
        return []
    due_at = revision.origin_time + timedelta(minutes=procedure.first_message_minutes)
    return [Deadline(Duty.FIRST_MESSAGE, due_at)]
