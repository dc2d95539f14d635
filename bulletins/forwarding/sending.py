"""The one transaction that freezes a forward and puts it on the ledger."""

import hashlib
from collections.abc import Iterable, Sequence

from django.conf import settings
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone

from bulletins.forwarding import addressing, marking
from bulletins.forwarding.addressing import Addressee
from bulletins.forwarding.marking import Marked, Words
from bulletins.forwarding.offering import Offer, offer_to
from bulletins.models import Bulletin, Event
from bulletins.models.forwarding import Forward, ForwardedCopy, ForwardingList
from common import audit
from common.errors import InputError, RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.access import agency_of
from contacts.channels import Channel
from contacts.models import Agency, User
from dissemination.channels.contract import Sender
from dissemination.models import Message
from dissemination.queueing import Recipient, enqueue

# With ``event``, and never for a live one. A listener may raise a RuleError to hold it back.
practice_forward_due = Signal()


@transaction.atomic
def forward(
    bulletin: Bulletin,
    user: User,
    *,
    confirm: str,
    lists: Iterable[ForwardingList],
    to_earlier: bool = False,
    words: Words | None = None,
    despite_newer: bool = False,
) -> tuple[Forward, bool]:
    """Pass a bulletin on, as it is unless ``words`` are given, and say whether it was sent now.

    The same words go to the same addresses once, whoever presses the button and how often.
    """
    event = bulletin.event
    if confirm != event.mode:
        raise InputError(
            phrase("This event's mode is {mode}. Confirm with “{mode}”.", mode=event.mode)
        )
    if bulletin.number is None or event.is_rehearsal:
        raise RuleError(phrase("This bulletin was sent to nobody, so it cannot be forwarded."))
    # The agency's row and not the event's, for which the provider must never have to wait.
    agency = Agency.objects.select_for_update(no_key=True).get(pk=agency_of(user).pk)
    event.refresh_from_db()
    offered = offer_to(user, bulletin)
    marked = prepare(offered, words)
    earlier = addressing.told_earlier(agency, event) if to_earlier else []
    addressees = addressing.each_once([*addressing.on_lists(lists), *earlier])
    fingerprint = _fingerprint(marked, addressees)
    if sent := agency.forwards.filter(bulletin=bulletin, fingerprint=fingerprint).first():
        return sent, False
    _check(offered, addressees, despite_newer)

    copies = [ForwardedCopy(name=each.name, member_id=each.member_id) for each in addressees]
    message = _enqueue(offered, user, marked, list(zip(copies, addressees, strict=True)))
    sent = Forward.objects.create(
        agency=agency,
        bulletin=bulletin,
        message=message,
        fingerprint=fingerprint,
        is_adapted=words is not None,
        was_outdated=offered.is_outdated,
        created_by=user,
        created_at=message.created_at,
    )
    _keep(copies, sent)
    subject = f"Event {event.pk} ({event.mode}): {bulletin}"
    audit.record(user, "bulletin.forwarded", subject, detail=f"Recipients: {len(copies)}")
    return sent, True


def prepare(offered: Offer, words: Words | None) -> Marked:
    """What would be sent."""
    mode = Mode(offered.bulletin.event.mode)
    if words is None:
        if offered.as_it_is is None:
            raise RuleError(
                phrase(
                    "This bulletin is for national warning centres alone, and no public bulletin "
                    "went with it. Forward it in your own words."
                )
            )
        words = offered.as_it_is
    else:
        words = words.filled(offered.values).tidied()
        if not (words.subject and words.text):
            raise InputError(phrase("Write both a subject and a text."))
        if mode == Mode.LIVE:
            marking.check_looks_real(words, offered.start.whole)
    return marking.mark(words, mode, link_length=len(ForwardedCopy().link))


def _check(offered: Offer, addressees: Sequence[Addressee], despite_newer: bool) -> None:
    bulletin, event = offered.bulletin, offered.bulletin.event
    if not any(each.links or each.member_id for each in addressees):
        raise RuleError(
            phrase(
                "Nobody would receive this. Choose a list whose contacts have an address on a "
                "channel that is set up."
            )
        )
    if offered.is_outdated and not despite_newer:
        fate = phrase("retracted") if offered.retraction else phrase("superseded")
        raise RuleError(
            phrase(
                "{bulletin} has been {fate}, so it was not sent. "
                "Forward {latest_bulletin}, or confirm that you mean the older one.",
                bulletin=bulletin,
                fate=fate,
                latest_bulletin=str(offered.newer or offered.retraction).lower(),
            )
        )
    check_may_go(event)


def check_may_go(event: Event) -> None:
    if event.mode != Mode.LIVE:
        practice_forward_due.send(None, event=event)


def _fingerprint(marked: Marked, addressees: Sequence[Addressee]) -> str:
    links = sorted(f"{channel} {to}" for each in addressees for channel, to in each.links)
    members = sorted({each.member_id for each in addressees if each.member_id})
    return hashlib.sha256(repr((marked, links, members)).encode()).hexdigest()


def _enqueue(
    offered: Offer, user: User, marked: Marked, to: Sequence[tuple[ForwardedCopy, Addressee]]
) -> Message:
    agency, event = agency_of(user), offered.bulletin.event
    # The mailbox stays the portal's: its relay may not send under an agency's domain.
    duty = agency.addresses.filter(channel=Channel.EMAIL).first()
    reply_to = duty.value if duty else user.email
    return enqueue(
        mode=Mode(event.mode),
        agency=agency,
        sender=Sender(name=agency.name, email=settings.PORTAL_MAILBOX, reply_to=reply_to),
        series=f"forward-{event.pk}-{agency.pk}",
        subject=marked.subject,
        text=marked.text,
        renditions={
            Channel.EMAIL: [marked.letter],
            Channel.FAX: [marked.letter],
            Channel.SMS: marked.sms,
        },
        recipients=[
            Recipient(channel=channel, address=address, agency_id=None, own_link=copy.link)
            for copy, addressee in to
            for channel, address in addressee.links
        ],
        now=timezone.now(),
        is_passed_on=True,
    )


def _keep(copies: list[ForwardedCopy], sent: Forward) -> None:
    for copy in copies:
        copy.forward = sent
    by_link = {copy.link: copy for copy in ForwardedCopy.objects.bulk_create(copies)}
    pairs = ForwardedCopy.deliveries.through
    pairs.objects.bulk_create(
        pairs(forwardedcopy_id=by_link[link].pk, delivery_id=pk)
        for pk, link in sent.message.deliveries.values_list("pk", "own_link")
    )
