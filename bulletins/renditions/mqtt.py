"""The WIS2 notification that announces a CAP document. The channel gives it its id."""

import hashlib
from base64 import b64encode
from datetime import datetime
from uuid import UUID

import msgspec
from django.conf import settings

from bulletins.cap.links import MEDIA_TYPE, document_url
from bulletins.earthquake import Earthquake
from bulletins.models import Event
from bulletins.models.products import Product
from bulletins.renditions.edition import Edition
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.channels import Channel
from dissemination.channels.mqtt import has_test_topic


def address(event: Event) -> str:
    """WIS2 is public, so an exercise stays off it unless it has a topic of its own there."""
    if event.mode == Mode.EXERCISE and not has_test_topic(settings.CHANNELS[Channel.MQTT]):
        return ""
    return event.provider.wis2_centre


def parts(edition: Edition) -> list[str]:
    return _announce(
        edition.cap,
        event=edition.bulletin.event,
        reference=edition.bulletin.reference,
        title=edition.subject,
        issued_at=edition.issued_at,
        quake=edition.content.earthquake,
    )


def of_product(product: Product, subject: str) -> list[str]:
    return _announce(
        product.cap,
        event=product.event,
        reference=product.reference,
        title=subject,
        issued_at=product.issued_at,
        quake=product.public_content.earthquake,
    )


def _announce(
    cap: str,
    *,
    event: Event,
    reference: UUID,
    title: str,
    issued_at: datetime,
    quake: Earthquake | None,
) -> list[str]:
    if not cap:
        raise RuleError(phrase("There is no CAP document to announce."))
    document = cap.encode()
    point = quake and {"type": "Point", "coordinates": [quake.longitude, quake.latitude]}
    notification = {
        "conformsTo": ["http://wis.wmo.int/spec/wnm/1/conf/core"],
        "type": "Feature",
        "geometry": point,
        "properties": {
            "data_id": f"{event.provider.wis2_centre}/tsunami/{event.mode}/{reference}",
            "pubtime": issued_at,
            "datetime": issued_at,
            "integrity": {
                "method": "sha512",
                "value": b64encode(hashlib.sha512(document).digest()).decode(),
            },
        },
        "links": [
            {
                "rel": "canonical",
                "type": MEDIA_TYPE,
                "href": document_url(reference),
                "title": title,
                "length": len(document),
            }
        ],
    }
    return [msgspec.json.encode(notification).decode()]
