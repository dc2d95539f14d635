"""Issue: the one transaction that numbers a bulletin, freezes it and puts it on the ledger."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail, renditions, signals
from bulletins.audience import audience
from bulletins.models import Bulletin
from bulletins.renditions.edition import Edition
from common.errors import InputError, RuleError
from common.modes import Mode
from contacts.models import User
from dissemination.channels.contract import Sender
from dissemination.models import Message
from dissemination.queueing import enqueue

TEST_LIFETIME = timedelta(hours=2)  # After longer downtime a test would only puzzle people.


@transaction.atomic
def issue(bulletin: Bulletin, user: User, *, confirm: str, alone_reason: str = "") -> Bulletin:
    """Issue a draft, or endorse it where a second person must. Doing it twice sends once.

    ``confirm`` is the mode that the caller believes the event to be in.
    """
    event = bulletin.event
    if confirm != event.mode:
        raise InputError(f"This event's mode is {event.mode}. Confirm with “{event.mode}”.")
    event.lock()
    bulletin.refresh_from_db()
    bulletin.event = event
    if bulletin.state == Bulletin.State.ISSUED:
        return bulletin
    if bulletin.state == Bulletin.State.STALE:
        raise RuleError(
            "The event has changed since this draft was made, so it was not sent. "
            "Look at the event, and make a new draft if one is still needed."
        )

    first_person = bulletin.first_person
    is_alone = bulletin.needs_second_person and first_person in (None, user)
    if is_alone and not alone_reason.strip():
        audit_trail.record(user, "bulletin.endorsed", event, f"Draft {bulletin.pk}")
        return _update(bulletin, endorsed_by=user)

    edition = Edition.of(bulletin, timezone.now())
    message = _enqueue(edition)
    event.advance(latest_bulletin=bulletin)
    detail = f"Draft {bulletin.pk} as message {edition.number:03}: {bulletin.headline}"
    if is_alone:
        detail += f"\nWithout a second person: {alone_reason.strip()}"
    audit_trail.record(user, "bulletin.issued", event, detail)
    _update(
        bulletin,
        number=edition.number,
        message=message,
        cap=edition.cap,
        endorsed_by=first_person,
        issued_by=user,
        issued_at=edition.issued_at,
        alone_reason=alone_reason.strip() if is_alone else "",
    )
    if event.mode == Mode.LIVE:
        signals.announce(signals.live_bulletin_issued, event=event, bulletin=bulletin)
    return bulletin


def _enqueue(edition: Edition) -> Message:
    event, provider = edition.bulletin.event, edition.provider
    recipients = audience(edition.bulletin).recipients
    if not recipients and not event.is_rehearsal:
        raise RuleError(
            "Nobody would receive this bulletin: no subscriber has an address on a channel "
            "that is set up. Send it by other means, and tell your administrator."
        )
    channels = sorted({recipient.channel for recipient in recipients})
    return enqueue(
        mode=Mode(event.mode),
        agency=provider.agency,
        sender=Sender(
            name=provider.agency.name,
            email=provider.sender_email,
            reply_to=provider.reply_email,
            fax=provider.fax_number,
        ),
        series=f"event-{event.pk}",
        subject=edition.subject,
        text=edition.text,
        renditions={channel: renditions.parts(channel, edition) for channel in channels},
        recipients=recipients,
        now=edition.issued_at,
        expires_at=edition.issued_at + TEST_LIFETIME if event.mode == Mode.TEST else None,
    )


def _update(bulletin: Bulletin, **values: object) -> Bulletin:
    Bulletin.objects.filter(pk=bulletin.pk, number=None).update(**values)
    for name, value in values.items():
        setattr(bulletin, name, value)
    return bulletin
