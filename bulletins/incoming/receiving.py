"""Taking in what another provider sent: everything is kept, but once."""

from dataclasses import dataclass
from functools import cache

import msgspec
from django.db import transaction

from bulletins.incoming.identity import details, digest, identity
from bulletins.incoming.reading import Item, read_messages
from bulletins.models import ReceivedMessage, ReceivedOriginal
from common import audit
from contacts import access
from contacts.models import Agency, User


@dataclass(frozen=True)
class Receipt:
    received: ReceivedMessage  # For a duplicate, the copy that was there already.
    duplicate: bool


def receive(user: User, data: bytes) -> list[Receipt]:
    access.duty_staff.check(user)
    agency, items = access.agency_of(user), read_messages(data)
    original = cache(lambda: ReceivedOriginal.objects.create(data=data))
    receipts = []
    with transaction.atomic():
        # Two channels often bring a message at the same moment, so an agency's copies take turns.
        Agency.objects.select_for_update(no_key=True).get(pk=agency.pk)
        for item in items:
            row = _row(item, data)
            earlier = _earlier_copy(row, agency)
            if earlier is None:
                row.agency, row.entered_by, row.original = agency, user, original()
                row.save()
            kept = earlier or row
            action = "message.duplicate-dropped" if earlier else "message.received"
            audit.record(user, action, audit_subject(kept))
            receipts.append(Receipt(kept, duplicate=earlier is not None))
    return receipts


def audit_subject(received: ReceivedMessage) -> str:
    return f"Received {received.pk} ({received.mode or 'mode unknown'}): {received}"


def _row(item: Item, data: bytes) -> ReceivedMessage:
    row = ReceivedMessage(text=item.text, problem=item.problem, mode=item.mode or "")
    words = digest(item.text.split() or data)
    if (message := item.message) is None:
        row.identity = row.fingerprint = words
        return row
    row.message_data = msgspec.to_builtins(message)
    row.origin_time = message.earthquake.time if message.earthquake else None
    # With its time or its level unread, only the very same words make a copy.
    is_whole = message.issued_at and message.level
    row.identity = identity(message) if is_whole else digest(row.mode, words)
    row.fingerprint = digest(sorted(details(message)))
    return row


def _earlier_copy(row: ReceivedMessage, agency: Agency) -> ReceivedMessage | None:
    copies = list(agency.received_messages.filter(identity=row.identity).order_by("pk"))
    known = {detail for copy in copies if copy.message for detail in details(copy.message)}
    adds_something = row.message and not details(row.message) <= known
    return None if adds_something or not copies else copies[0]
