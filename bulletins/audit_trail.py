from bulletins.models import Event
from common import audit
from contacts.models import User


def record(user: User | None, action: str, event: Event, detail: str = "") -> None:
    """Log a step under its event's number, so that one search finds all of them."""
    subject = f"Event {event.pk} ({event.mode}): {event}"
    agency_id = None if user else event.provider.agency_id
    audit.record(user, action, subject, detail=detail, agency_id=agency_id)
