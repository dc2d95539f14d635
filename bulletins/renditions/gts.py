from django.conf import settings
from django.db.models.fields.json import KT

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
    earlier = _headings_since(designators.follows(content, edition.number), edition)
    chosen = designators.choose(
        content,
        basin=revision.assessment.basin if revision else None,
        followed=[heading.split()[0] for heading in earlier],
        registered=_registered_areas(),
    )
    return numbering.number(
        _texts(edition),
        designators=chosen,
        centre=edition.provider.gts_centre,
        time=edition.issued_at,
        urgent=designators.is_urgent(chosen),
        corrects=earlier if content.retracts else (),
    ).parts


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


def _headings_since(number: int | None, edition: Edition) -> list[str]:
    if number is None:
        return []
    messages = Message.objects.filter(
        bulletin__event=edition.bulletin.event, bulletin__number__gte=number
    ).order_by("bulletin__number")
    # A rendition is the file's name and then its bulletins.
    sent = messages.values_list(KT("renditions__gts__1"), flat=True)
    return [formats.heading_of(bulletin) for bulletin in sent if bulletin]


def _registered_areas() -> list[str]:
    try:
        return registered_areas(settings.CHANNELS[Channel.GTS])
    except SettingsError:
        return []  # The status page shows the fault, and the bulletin goes once it is mended.
