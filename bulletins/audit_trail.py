from bulletins.models import Event
from common import audit
from contacts.models import User


def record(user: User, action: str, event: Event, detail: str = "") -> None:
    """Log a step under its event's number, so that one search finds all of them."""
    audit.record(user, action, f"Event {event.pk} ({event.mode}): {event}", detail=detail)
