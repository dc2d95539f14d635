"""An exchange bulletin's message is its notification, which holds no forecast."""

from bulletins.models import Bulletin
from bulletins.models.profiles import ServiceProfile
from bulletins.products import recipients
from bulletins.regions import iotwms
from bulletins.renditions.edition import Edition
from bulletins.renditions.gts import Wording, headings
from contacts.channels import Channel
from dissemination.channels.gts import formats
from dissemination.queueing import Recipient


def broadcasts(bulletin: Bulletin) -> list[Recipient]:
    """Not WIS2, which announces CAP documents: only a public bulletin has one."""
    event, content = bulletin.event, bulletin.content
    gts = recipients.networks(event, Channel.GTS)
    return [
        *(gts if iotwms.notification_is_broadcast(content) else []),
        *(recipients.public_list(event) if content.is_broadcast else []),
    ]


def text_to_send(edition: Edition) -> str:
    return iotwms.notification(edition.content, number=edition.number, issued_at=edition.issued_at)


def sms(edition: Edition) -> list[str]:
    return iotwms.notification_sms(
        edition.content, number=edition.number, issued_at=edition.issued_at
    )


def gts(edition: Edition) -> Wording:
    texts = iotwms.notification_parts(
        edition.content,
        number=edition.number,
        issued_at=edition.issued_at,
        room=formats.ROOM,
        size=formats.octets,
    )
    in_error = headings(each.message for each in edition.bulletin.cancelled)
    own = ServiceProfile.objects.of(edition.provider).notification_designators
    return Wording.urgent(texts, own, corrects=in_error)


def cap(edition: Edition) -> str:
    return ""
