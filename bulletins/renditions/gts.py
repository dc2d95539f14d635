from django.conf import settings

from bulletins.models import Bulletin
from bulletins.regions.neam import designators
from bulletins.regions.neam.splitting import split
from bulletins.renditions.edition import Edition
from contacts.channels import Channel
from dissemination.channels.contract import SettingsError
from dissemination.channels.gts import formats, numbering, registered_areas
from dissemination.models import Message


def address(bulletin: Bulletin) -> str:
    """The centre rather than the heading, so that an event's messages stay in one line."""
    return bulletin.event.provider.gts_centre


def parts(edition: Edition) -> list[str]:
    content, revision = edition.content, edition.bulletin.revision
    withdrawn = _withdrawn_headings(edition)
    chosen = designators.choose(
        content,
        basin=revision.assessment.basin if revision else None,
        withdrawn=[heading.split()[0] for heading in withdrawn],
        registered=_registered_areas(),
    )
    # One file, so that no basin can get the message without the others.
    file = numbering.number(
        _texts(edition),
        designators=chosen,
        centre=edition.provider.gts_centre,
        time=edition.issued_at,
        urgent=designators.is_urgent(chosen[0]),
        corrects=withdrawn,
    )
    return file.parts


def _texts(edition: Edition) -> list[str]:
    if formats.octets(edition.text) <= formats.ROOM:
        return [edition.text]
    return split(
        edition.content,
        number=edition.number,
        issued_at=edition.issued_at,
        room=formats.ROOM,
        size=formats.octets,
    )


def _withdrawn_headings(edition: Edition) -> list[str]:
    number = edition.content.retracts
    if number is None:
        return []
    messages = Message.objects.filter(
        bulletin__event=edition.bulletin.event, bulletin__number__gte=number
    ).order_by("bulletin__number")
    # A rendition is the file's name and then its bulletins.
    sent = messages.values_list("renditions__gts", flat=True)
    return [formats.heading_of(bulletin) for parts in sent if parts for bulletin in parts[1:]]


def _registered_areas() -> list[str]:
    try:
        return registered_areas(settings.CHANNELS[Channel.GTS])
    except SettingsError:
        return []  # The status page shows the fault, and the bulletin goes once it is mended.
