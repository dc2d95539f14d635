"""The comparison on an event's page, which must never be the reason that the page fails."""

import logging
from typing import Any

from bulletins.incoming import comparing
from bulletins.models import Event
from contacts.models import User

logger = logging.getLogger(__name__)


def panel_context(event: Event, user: User) -> dict[str, Any]:
    try:
        comparison = comparing.for_event(event, user)
    except Exception:
        logger.exception("Other providers' messages for event %s cannot be compared", event.pk)
        comparison = None
    return {"comparison": comparison, "user": user}
