"""Puts the portal's own correspondence on the ledger, behind every bulletin."""

from typing import Any

from django.conf import settings
from django.dispatch import receiver
from django.utils import timezone

from contacts.notices import Notice, notice_due
from dissemination.channels.contract import Sender
from dissemination.queueing import Recipient, enqueue


@receiver(notice_due)
def enqueue_notice(notice: Notice, **kwargs: Any) -> None:
    mailbox = settings.PORTAL_MAILBOX
    enqueue(
        mode=None,
        agency=None,
        sender=Sender(name="TWP Portal", email=mailbox, reply_to=mailbox),
        series="notices",
        subject=notice.subject,
        text=notice.text,
        renditions={each.channel: [notice.text] for each in notice.addressees},
        recipients=[
            Recipient(channel=each.channel, address=each.address, agency_id=each.agency_id)
            for each in notice.addressees
        ],
        now=timezone.now(),
        asks_acknowledgement=False,
    )
