"""Names such as Banda Sea-2013-1 (Service Definition §44 and §45)."""

from datetime import UTC
from itertools import count

from django.db import IntegrityError, transaction
from django.db.models import Max

from bulletins import audit_trail
from bulletins.content import Kind
from bulletins.models import Event
from bulletins.models.sources import LONGEST_NAME, EventName
from bulletins.regions import iotwms
from common.errors import InputError, RuleError
from common.modes import Mode
from common.plain_text import ascii_line
from contacts.models import User


def name_of(event: Event) -> str:
    return EventName.objects.filter(event=event).values_list("name", flat=True).first() or ""


def name_if_due(event: Event) -> None:
    """Name a locked event of service level 2.

    An earthquake waits for its first bulletin, so that a feed's false alarm uses up no number.
    """
    if event.revision is None or name_of(event):
        return
    assessment, latest = event.revision.assessment, event.latest_bulletin
    is_assessed = latest and latest.kind not in (Kind.EARTHQUAKE, Kind.RETRACTION)
    if not (assessment.source or is_assessed or (latest and assessment.service_level == 2)):
        return
    year = assessment.earthquake.time.astimezone(UTC).year
    place = {"provider": event.provider, "mode": event.mode, "region": assessment.location}
    taken = EventName.objects.filter(**place, year=year).aggregate(last=Max("sequence"))["last"]
    prefix = "" if event.mode == Mode.LIVE else "Exercise "
    for sequence in count((taken or 0) + 1):
        name = prefix + iotwms.event_name(assessment.location, year, sequence)
        try:
            with transaction.atomic():
                EventName.objects.create(
                    event=event, **place, year=year, sequence=sequence, name=name
                )
        except IntegrityError:  # Another event took it meanwhile, or was renamed to it.
            if name_of(event):
                return
        else:
            return


@transaction.atomic
def rename(event: Event, user: User, name: str) -> str:
    """Later bulletins carry the new name. Those that are out stay as they were."""
    name = " ".join(name.split())
    if not name.isprintable() or not ascii_line(name) or len(name) > LONGEST_NAME:
        raise InputError(f"Give a name of 1 to {LONGEST_NAME} printable characters.")
    event.lock()
    if not (before := name_of(event)):
        raise RuleError(
            "This event has no name yet. One is given with the first bulletin of an event "
            "that calls for a threat assessment."
        )
    if name != before:
        try:
            with transaction.atomic():
                EventName.objects.filter(event=event).update(name=name)
        except IntegrityError:
            raise InputError(f"Another of your events is called “{name}”.") from None
        event.advance()
        audit_trail.record(user, "event.renamed", event, f"From “{before}” to “{name}”")
    return name
