"""From a ledger row to what a channel is given."""

import re

from django.utils import timezone

from common import sealing
from common.modes import Mode
from dissemination.acknowledging import acknowledge_url
from dissemination.channels.contract import Enclosure, Parcel, PermanentError, Sender
from dissemination.dropping import NOT_SENT
from dissemination.models import Delivery, Message

MARKS = {Mode.EXERCISE: "EXERCISE", Mode.TEST: "TEST"}
ANY_MARK = re.compile(rf"\b({'|'.join(MARKS.values())})\b")
OWN_LINK = "\N{OBJECT REPLACEMENT CHARACTER}"  # Stands for each recipient's ``own_link``.
SEALED = "account-links"  # The series whose renditions are stored sealed.


def pack(delivery: Delivery, message: Message) -> Parcel:
    # An operator's resend is queued after the expiry, and is meant.
    if message.expires_at and delivery.queued_at < message.expires_at < timezone.now():
        raise PermanentError(f"{NOT_SENT}it was out of date before it could go.")
    if not message.renditions.get(delivery.channel):
        raise PermanentError("The message could not be worded for this channel. See the log.")
    subject, renditions = message.subject, message.renditions
    if translated := message.translations.get(delivery.language):
        subject, renditions = translated["subject"], translated["renditions"]
    parcel = Parcel(
        reference=delivery.reference,
        serial=delivery.pk,
        mode=Mode(message.mode) if message.mode else None,
        sender=Sender(**message.sender_details),
        address=delivery.address,
        agency_id=delivery.agency_id,
        subject=subject,
        parts=_parts(delivery, message, renditions[delivery.channel]),
        language=delivery.language,
        created_at=message.created_at,
        acknowledge_url=acknowledge_url(delivery)
        if delivery.agency_id and message.asks_acknowledgement
        else "",
        enclosures=tuple(Enclosure(**each) for each in message.enclosures),
    )
    _check_mode(parcel)
    return parcel


def _parts(delivery: Delivery, message: Message, parts: list[str]) -> tuple[str, ...]:
    if message.series == SEALED:
        try:
            return tuple(sealing.unseal(part, SEALED) for part in parts)
        except sealing.BrokenSealError:
            raise PermanentError(f"{NOT_SENT}the portal's secret key has changed.") from None
    if delivery.own_link:
        return tuple(part.replace(OWN_LINK, delivery.own_link) for part in parts)
    return tuple(parts)


def _check_mode(parcel: Parcel) -> None:
    """The last guard: no exercise may leave looking real, and no real alert like an exercise."""
    if parcel.mode is None:
        return
    if parcel.mode == Mode.LIVE:
        if found := ANY_MARK.search(parcel.subject):
            raise PermanentError(f"Held back: a live message's subject says {found[0]}.")
        return
    mark = MARKS[parcel.mode]
    if mark not in parcel.subject.upper() or mark not in " ".join(parcel.parts).upper():
        raise PermanentError(f"Held back: the subject and the text must both say {mark}.")
