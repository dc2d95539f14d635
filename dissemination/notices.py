"""Puts correspondence on the ledger, behind every bulletin unless it is urgent."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.conf import settings
from django.dispatch import receiver
from django.utils import timezone, translation

from common import sealing
from common.modes import Mode
from common.phrases import phrase
from contacts.channels import Channel
from contacts.models import Provider
from contacts.notices import Notice, notice_due
from dissemination.channels.contract import Enclosure, Sender
from dissemination.models import Message
from dissemination.parcels import SEALED
from dissemination.queueing import Recipient, Translation, enqueue

TRANSLATED = phrase(
    "This mail is model-translated from English, and no translator has checked it. "
    "Bulletins are always in English."
)


@receiver(notice_due)
def enqueue_notice(notice: Notice, **kwargs: Any) -> None:
    post(notice, timezone.now())


def post(
    notice: Notice,
    now: datetime,
    *,
    provider: Provider | None = None,
    series: str = "notices",
    expires_at: datetime | None = None,
    urgency: Mode | None = None,
    asks_acknowledgement: bool = False,
    enclosures: Iterable[Enclosure] = (),
) -> Message:
    """Send from the portal's mailbox, or from the address that a provider's bulletins come from."""
    shown = sent = notice.text
    if notice.secret:
        series, sent = SEALED, sealing.seal(notice.text, SEALED)
        shown = notice.text.replace(notice.secret, "[withheld]")
    return enqueue(
        mode=None,
        agency=provider.agency if provider else None,
        sender=_sender(provider),
        series=series,
        subject=notice.subject,
        text=shown,
        renditions={each.channel: [sent] for each in notice.addressees},
        translations=translations_of(notice),
        recipients=recipients_of(notice),
        now=now,
        expires_at=expires_at,
        urgency=urgency,
        asks_acknowledgement=asks_acknowledgement,
        enclosures=enclosures,
    )


def recipients_of(notice: Notice) -> list[Recipient]:
    return [
        Recipient(
            channel=each.channel,
            address=each.address,
            agency_id=each.agency_id,
            language=each.language if each.language in notice.translations else "",
        )
        for each in notice.addressees
    ]


def translations_of(notice: Notice) -> dict[str, Translation]:
    """A mail ends by saying that it is a translation. An SMS says so in its own few words."""
    found = {}
    for language, (subject, text) in notice.translations.items():
        with translation.override(language):
            texts = {
                each.channel: f"{text}\n\n{TRANSLATED}" if each.channel == Channel.EMAIL else text
                for each in notice.addressees
            }
        renditions = {
            channel: [sealing.seal(words, SEALED) if notice.secret else words]
            for channel, words in texts.items()
        }
        found[language] = Translation(subject, renditions)
    return found


def _sender(provider: Provider | None) -> Sender:
    if provider is None:
        mailbox = settings.PORTAL_MAILBOX
        return Sender(name="TWP Portal", email=mailbox, reply_to=mailbox)
    return Sender(
        name=provider.agency.name, email=provider.sender_email, reply_to=provider.reply_email
    )
