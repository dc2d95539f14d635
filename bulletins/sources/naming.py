"""An event's name, which its region gives it and an operator may change."""

from django.db import IntegrityError, transaction

from bulletins import audit_trail
from bulletins.models import Event
from bulletins.models.sources import LONGEST_NAME, EventName
from common.errors import InputError, RuleError
from common.phrases import phrase
from common.plain_text import ascii_line
from contacts.models import User


def name_of(event: Event) -> str:
    return EventName.objects.filter(event=event).values_list("name", flat=True).first() or ""


@transaction.atomic
def rename(event: Event, user: User, name: str) -> str:
    """Later bulletins carry the new name. Those that are out stay as they were."""
    name = " ".join(name.split())
    if not name.isprintable() or not ascii_line(name) or len(name) > LONGEST_NAME:
        raise InputError(
            phrase(
                "Give a name of 1 to {longest_name} printable characters.",
                longest_name=LONGEST_NAME,
            )
        )
    event.lock()
    if not (before := name_of(event)):
        raise RuleError(
            phrase(
                "This event has no name yet. One is given with the first bulletin of an event that "
                "calls for a threat assessment."
            )
        )
    if name != before:
        try:
            with transaction.atomic():
                EventName.objects.filter(event=event).update(name=name)
        except IntegrityError:
            raise InputError(
                phrase("Another of your events is called “{name}”.", name=name)
            ) from None
        event.advance()
        audit_trail.record(user, "event.renamed", event, f"From “{before}” to “{name}”")
    return name
