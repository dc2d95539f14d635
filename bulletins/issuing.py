"""Issue: the one transaction that numbers a bulletin, freezes it and puts it on the ledger."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail, renditions, signals
from bulletins.audience import audience
from bulletins.models import Bulletin
from bulletins.products import sending
from bulletins.renditions.edition import Edition
from common.errors import InputError, RuleError
from common.languages import english
from common.modes import Mode
from common.phrases import phrase
from contacts.models import User
from dissemination.models import Message
from dissemination.queueing import enqueue

TEST_LIFETIME = timedelta(hours=2)  # After longer downtime a test would only puzzle people.


@english()
@transaction.atomic
def issue(
    bulletin: Bulletin,
    user: User,
    *,
    confirm: str,
    alone_reason: str = "",
    as_of: datetime | None = None,
) -> Bulletin:
    """Issue a draft, or endorse it where a second person must. Doing it twice sends once.

    ``confirm`` is the mode that the caller believes the event to be in. ``as_of`` is the
    time by an exercise's own clock, which the texts bear; the ledger keeps the real time.
    """
    event = bulletin.event
    if confirm != event.mode:
        raise InputError(
            phrase("This event's mode is {mode}. Confirm with “{mode}”.", mode=event.mode)
        )
    event.lock()
    bulletin.refresh_from_db()
    bulletin.event = event
    if bulletin.state == Bulletin.State.ISSUED:
        return bulletin
    event.refuse_if_ended()
    if bulletin.state == Bulletin.State.STALE:
        raise RuleError(
            phrase(
                "The event has changed since this draft was made, so it was not sent. "
                "Look at the event, and make a new draft if one is still needed."
            )
        )

    first_person = bulletin.first_person
    is_alone = bulletin.needs_second_person and first_person in (None, user)
    if is_alone and not alone_reason.strip():
        audit_trail.record(user, "bulletin.endorsed", event, f"Draft {bulletin.pk}")
        return _update(bulletin, endorsed_by=user)

    edition = Edition.of(bulletin, event.clock(as_of))
    now = timezone.now() if as_of else edition.issued_at
    companions = edition.service.companions(bulletin, edition.number, edition.issued_at)
    message = _enqueue(edition, now)
    event.advance(latest_bulletin=bulletin, lapses_at=None)
    detail = f"Draft {bulletin.pk} as message {edition.number:03}: {bulletin.headline}"
    if is_alone:
        detail += f"\nWithout a second person: {alone_reason.strip()}"
    audit_trail.record(user, "bulletin.issued", event, detail)
    _update(
        bulletin,
        number=edition.number,
        message=message,
        exchange_text=edition.bulletin_text if event.traits.is_restricted else "",
        cap=edition.cap,
        endorsed_by=first_person,
        issued_by=user,
        issued_at=edition.issued_at,
        alone_reason=alone_reason.strip() if is_alone else "",
    )
    edition.service.follow_issue(bulletin)
    if failed := sending.send_all(companions, user, now):
        _update(bulletin, failed_products=failed)
        audit_trail.record(user, "product.failed", event, f"With {bulletin}: {', '.join(failed)}")
    if event.mode == Mode.LIVE:
        signals.announce(signals.live_bulletin_issued, event=event, bulletin=bulletin)
    return bulletin


def _enqueue(edition: Edition, now: datetime) -> Message:
    event, provider = edition.bulletin.event, edition.provider
    recipients = audience(edition.bulletin).recipients
    if not recipients and not event.is_rehearsal:
        raise RuleError(
            phrase(
                "Nobody would receive this bulletin: no subscriber has an address on a channel "
                "that is set up. Send it by other means, and tell your administrator."
            )
        )
    channels = sorted({recipient.channel for recipient in recipients})
    return enqueue(
        mode=Mode(event.mode),
        agency=provider.agency,
        sender=sending.sender_of(provider),
        series=f"event-{event.pk}",
        subject=edition.subject,
        text=edition.text,
        renditions={channel: renditions.parts(channel, edition) for channel in channels},
        recipients=recipients,
        now=now,
        expires_at=now + TEST_LIFETIME if event.mode == Mode.TEST else None,
    )


def _update(bulletin: Bulletin, **values: object) -> Bulletin:
    Bulletin.objects.filter(pk=bulletin.pk, number=bulletin.number).update(**values)
    for name, value in values.items():
        setattr(bulletin, name, value)
    return bulletin
