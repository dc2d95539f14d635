"""Where CAP is published."""

from uuid import UUID

from django.conf import settings
from django.urls import reverse

MEDIA_TYPE = "application/cap+xml"


def document_url(reference: UUID) -> str:
    return f"{settings.PORTAL_URL}{reverse('bulletins:cap', args=[reference])}"


def feed_url(provider_id: int) -> str:
    return f"{settings.PORTAL_URL}{reverse('bulletins:cap-feed', args=[provider_id])}"
