"""The WIS2 notification that announces a bulletin's CAP document. The channel gives it its id."""

import hashlib
from base64 import b64encode

import msgspec
from django.conf import settings

from bulletins.cap.links import MEDIA_TYPE, document_url
from bulletins.models import Bulletin
from bulletins.renditions.edition import Edition
from common.errors import RuleError
from common.modes import Mode
from contacts.channels import Channel
from dissemination.channels.mqtt import has_test_topic


def address(bulletin: Bulletin) -> str:
    """WIS2 is public, so an exercise stays off it unless it has a topic of its own there."""
    event = bulletin.event
    if event.mode == Mode.EXERCISE and not has_test_topic(settings.CHANNELS[Channel.MQTT]):
        return ""
    return event.provider.wis2_centre


def parts(edition: Edition) -> list[str]:
    if not edition.cap:
        raise RuleError("There is no CAP document to announce.")
    bulletin, content, quake = edition.bulletin, edition.content, edition.content.earthquake
    centre = edition.provider.wis2_centre
    document = edition.cap.encode()
    point = quake and {"type": "Point", "coordinates": [quake.longitude, quake.latitude]}
    notification = {
        "conformsTo": ["http://wis.wmo.int/spec/wnm/1/conf/core"],
        "type": "Feature",
        "geometry": point,
        "properties": {
            "data_id": f"{centre}/tsunami/{content.mode}/{bulletin.reference}",
            "pubtime": edition.issued_at,
            "datetime": edition.issued_at,
            "integrity": {
                "method": "sha512",
                "value": b64encode(hashlib.sha512(document).digest()).decode(),
            },
        },
        "links": [
            {
                "rel": "canonical",
                "type": MEDIA_TYPE,
                "href": document_url(bulletin.reference),
                "title": edition.subject,
                "length": len(document),
            }
        ],
    }
    return [msgspec.json.encode(notification).decode()]
