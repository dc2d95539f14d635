"""Where the public reads of an event."""

from uuid import UUID

from django.conf import settings
from django.urls import reverse


def absolute(name: str, *args: object) -> str:
    return f"{settings.PORTAL_URL}{reverse(f'bulletins:public:{name}', args=args)}"


def site_url() -> str:
    return absolute("home")


def event_url(event_id: int) -> str:
    return absolute("event", event_id)


def bulletin_url(reference: UUID) -> str:
    return absolute("bulletin", reference)
