"""Putting a message on the ledger."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from functools import partial

from django.db import transaction

from common.modes import Mode
from contacts.channels import Channel
from contacts.models import Agency
from dissemination.channels.contract import Enclosure, Sender
from dissemination.models import Delivery, Message
from dissemination.tasks import wake

# The odd numbers are for what a recipient passes on.
PRIORITIES = {Mode.LIVE: 0, Mode.EXERCISE: 2, Mode.TEST: 2, None: 4}


@dataclass(frozen=True, kw_only=True)
class Recipient:
    channel: Channel
    address: str
    agency_id: int | None
    rank: int = 1
    own_link: str = ""  # Takes the place of ``parcels.OWN_LINK`` in the text.
    language: str = ""  # One of the message's ``translations``.


@dataclass(frozen=True)
class Translation:
    subject: str
    renditions: dict[Channel, list[str]]


@transaction.atomic
def enqueue(
    *,
    mode: Mode | None,
    agency: Agency | None,
    sender: Sender,
    series: str,
    subject: str,
    text: str,
    renditions: Mapping[Channel, Sequence[str]],
    recipients: Iterable[Recipient],
    now: datetime,
    expires_at: datetime | None = None,
    urgency: Mode | None = None,
    asks_acknowledgement: bool = True,
    enclosures: Iterable[Enclosure] = (),
    is_passed_on: bool = False,
    translations: Mapping[str, Translation] | None = None,
) -> Message:
    """Freeze a message and write one delivery per recipient, to be sent in the order given.

    Once the caller's transaction commits, the message will go out whatever else fails. A notice
    has no mode, and waits behind every bulletin unless it is given the ``urgency`` of one. What
    ``is_passed_on`` by a recipient never holds back a provider's message of the same mode.
    """
    message = Message.objects.create(
        mode=mode or "",
        expires_at=expires_at,
        asks_acknowledgement=asks_acknowledgement,
        sender=agency,
        sender_details=asdict(sender),
        series=series,
        subject=subject,
        text=text,
        renditions={channel: list(parts) for channel, parts in renditions.items()},
        translations={code: asdict(each) for code, each in (translations or {}).items()},
        enclosures=[asdict(enclosure) for enclosure in enclosures],
        created_at=now,
    )
    deliveries = Delivery.objects.bulk_create(
        Delivery(
            message_id=message.pk,
            channel=recipient.channel,
            agency_id=recipient.agency_id,
            address=recipient.address,
            rank=recipient.rank,
            own_link=recipient.own_link,
            language=recipient.language,
            priority=PRIORITIES[mode or urgency] + is_passed_on,
            queued_at=now,
            due_at=now,
        )
        for recipient in recipients
    )
    channels = sorted({delivery.channel for delivery in deliveries})
    transaction.on_commit(partial(wake, channels), robust=True)
    return message
