"""Issue: the one transaction that numbers a bulletin, freezes it and puts it on the ledger."""

from django.db import transaction
from django.utils import timezone

from bulletins.audience import audience
from bulletins.models import Bulletin
from common.errors import InputError, RuleError
from common.modes import Mode
from contacts.channels import Channel
from contacts.models import User
from dissemination.channels.contract import Sender
from dissemination.models import Message
from dissemination.queueing import enqueue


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

    is_alone = bulletin.needs_second_person and bulletin.endorsed_by_id in (None, user.pk)
    if is_alone and not alone_reason.strip():
        return _update(bulletin, endorsed_by=user)

    number = bulletin.due_number
    message = _enqueue(bulletin, number)
    event.advance(latest_bulletin=bulletin)
    return _update(
        bulletin,
        number=number,
        message=message,
        issued_by=user,
        issued_at=message.created_at,
        alone_reason=alone_reason.strip() if is_alone else "",
    )


def _enqueue(bulletin: Bulletin, number: int) -> Message:
    event, provider = bulletin.event, bulletin.event.provider
    recipients = audience(bulletin).recipients
    if not recipients:
        raise RuleError(
            "Nobody would receive this bulletin: no subscriber has an address on a channel "
            "that is set up. Send it by other means, and tell your administrator."
        )
    now = timezone.now()
    text = event.rules.render(bulletin.content, number=number, issued_at=now)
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
        subject=event.rules.subject(bulletin.content, number=number),
        text=text,
        renditions={Channel.EMAIL: [text]},
        recipients=recipients,
        now=now,
    )


def _update(bulletin: Bulletin, **values: object) -> Bulletin:
    Bulletin.objects.filter(pk=bulletin.pk, number=None).update(**values)
    for name, value in values.items():
        setattr(bulletin, name, value)
    return bulletin
