"""From a bulletin at the moment of issue to its finished CAP document."""

import logging
from datetime import datetime

from django.conf import settings
from django.utils import timezone

from bulletins.cap import coverage
from bulletins.cap.document import NAMESPACE, Alert, Header, build
from bulletins.cap.markup import Element, root, serialise
from bulletins.cap.notices import notices
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Bulletin
from contacts.coasts import countries_by_stretch

logger = logging.getLogger(__name__)


def write(bulletin: Bulletin, *, number: int, issued_at: datetime, text: str) -> str:
    content, provider = bulletin.content, bulletin.event.provider
    alert = Alert(
        header=Header(
            reference=bulletin.reference,
            mailbox=provider.sender_email,
            sent=issued_at,
            kind=content.kind,
            level=content.level,
        ),
        earlier=_earlier(bulletin, number),
        number=number,
        sender_name=provider.agency.name,
        content=content,
        text=text,
        notices=notices(content, bulletin.event.rules.statements(content)),
        circles=coverage.circles_by_area(content, countries_by_stretch()),
    )
    return serialise(_signed(build(alert), issued_at))


def warm_up() -> None:
    """Load the coasts and the key, which the first bulletin would otherwise wait for."""
    coverage.warm_up()
    _signed(root(NAMESPACE, "alert"), timezone.now())


def _earlier(bulletin: Bulletin, number: int) -> list[Header]:
    """Each with the mailbox that it was sent from, which the provider may since have changed."""
    published = bulletin.event.bulletins.issued().filter(number__lt=number).exclude(cap="")
    rows = published.values_list(
        "reference", "message__sender_details", "message__created_at", "kind", "level"
    )
    return [
        Header(
            reference=reference,
            mailbox=sender["email"],
            sent=sent,
            kind=Kind(kind),
            level=Level(level),
        )
        for reference, sender, sent, kind, level in rows
    ]


def _signed(alert: Element, now: datetime) -> Element:
    if not settings.CAP_SIGNING_KEY:
        return alert
    try:
        from bulletins.cap.signing import load_key

        return load_key(settings.CAP_SIGNING_KEY, now).sign(alert)
    except Exception:  # An unsigned warning is better than none.
        logger.exception("CAP cannot be signed with TWP_CAP_SIGNING_KEY, and goes out unsigned")
        return alert
