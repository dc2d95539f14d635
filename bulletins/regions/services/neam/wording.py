"""A NEAM message on the channels that cannot carry it as it is."""

from django.conf import settings

from bulletins.audience import networks_in_scope
from bulletins.cap import writing
from bulletins.models import Bulletin
from bulletins.regions.neam import designators, statements
from bulletins.regions.neam.sms import render as render_sms
from bulletins.regions.neam.splitting import split
from bulletins.regions.services.neam.notices import notices
from bulletins.renditions import networks
from bulletins.renditions.edition import Edition
from bulletins.renditions.gts import Wording, headings
from contacts.channels import NETWORKS, Channel
from contacts.coasts import countries_by_stretch
from dissemination.channels.contract import SettingsError
from dissemination.channels.gts import formats, registered_areas
from dissemination.queueing import Recipient


def broadcasts(bulletin: Bulletin) -> list[Recipient]:
    return networks(bulletin.event, networks_in_scope(bulletin.event, NETWORKS))


def text_to_send(edition: Edition) -> str:
    return edition.bulletin_text


def sms(edition: Edition) -> list[str]:
    withdrawn = [each.issued_at for each in edition.bulletin.withdrawn if each.issued_at]
    return render_sms(edition.content, issued_at=edition.issued_at, withdrawn=withdrawn)


def gts(edition: Edition) -> Wording:
    revision = edition.bulletin.revision
    withdrawn = headings(each.message for each in edition.bulletin.withdrawn)
    chosen = designators.choose(
        edition.content,
        basin=revision.assessment.basin if revision else None,
        withdrawn=[heading.split()[0] for heading in withdrawn],
        registered=_registered_areas(),
    )
    return Wording(
        texts=_gts_texts(edition),
        designators=chosen,
        is_urgent=designators.is_urgent(chosen[0]),
        corrects=withdrawn,
    )


def cap(edition: Edition) -> str:
    from bulletins.regions.services.neam import coverage  # Brings in NumPy.

    content = edition.content
    return writing.write(
        edition,
        notices=notices(content, statements(content)),
        circles=coverage.circles_by_area(content, countries_by_stretch()),
    )


def _gts_texts(edition: Edition) -> list[str]:
    if formats.octets(edition.text) <= formats.ROOM:
        return [edition.text]
    return split(
        edition.content,
        number=edition.number,
        issued_at=edition.issued_at,
        room=formats.ROOM,
        size=formats.octets,
    )


def _registered_areas() -> list[str]:
    try:
        return registered_areas(settings.CHANNELS[Channel.GTS])
    except SettingsError:
        return []  # The status page shows the fault, and the bulletin goes once it is mended.
