"""Storing a product and putting it on the ledger, inside the transaction that issues it."""

from datetime import datetime
from functools import partial

from bulletins import audit_trail
from bulletins.cap.writing import guarded as guarded_cap
from bulletins.dispensable import dispensable
from bulletins.models.products import Product, Series
from bulletins.products.companion import Batch, Companion
from bulletins.renditions import aftn, gts, guarded, mqtt, webhook
from common.modes import Mode
from contacts.channels import Channel
from contacts.models import Provider, User
from dissemination.channels.contract import Sender
from dissemination.models import Message
from dissemination.queueing import enqueue


def sender_of(provider: Provider) -> Sender:
    return Sender(
        name=provider.agency.name,
        email=provider.sender_email,
        reply_to=provider.reply_email,
        fax=provider.fax_number,
    )


def send_all(batch: Batch, user: User, now: datetime) -> list[str]:
    """Return the names of those that did not go. Needs the event's lock."""
    unsent = [str(each.product) for each in batch.made if not _try_to_send(each, user, now)]
    return [*batch.failed, *unsent]


def _try_to_send(companion: Companion, user: User, now: datetime) -> bool:
    with dispensable(f"“{companion.subject}” could not be queued"):
        send(companion, user, now)
        return True
    return False


def send(companion: Companion, user: User | None, now: datetime) -> Product:
    """Needs the event's lock."""
    product = companion.product
    product.issued_by = user
    if companion.cap:
        product.cap = guarded_cap(companion.cap, companion.subject)
    if companion.recipients:
        product.message = _enqueue(companion, now)
    product.save()
    audit_trail.record(user, "product.issued", product.event, f"{product}: {product.headline}")
    return product


def _enqueue(companion: Companion, now: datetime) -> Message:
    product, event = companion.product, companion.product.event
    return enqueue(
        mode=Mode(event.mode),
        agency=event.provider.agency,
        sender=sender_of(event.provider),
        series=f"event-{event.pk}-{product.series}",
        subject=companion.subject,
        text=product.text,
        renditions={
            channel: guarded(partial(_parts, channel, companion), channel, companion.subject)
            for channel in sorted(companion.channels)
        },
        recipients=companion.recipients,
        now=now,
        # The link shows the text with no sign-in, so an exchange bulletin must never carry one.
        asks_acknowledgement=product.series == Series.NAVAREA,
    )


def _parts(channel: Channel, companion: Companion) -> list[str]:
    product = companion.product
    match channel:
        case Channel.GTS if companion.gts:
            return gts.numbered(companion.gts(), product.event.provider, product.issued_at)
        case Channel.MQTT:
            return mqtt.of_product(product, companion.subject)
        case Channel.WEBHOOK:
            return webhook.of_product(product, companion.subject, companion.details)
        case Channel.AFTN:
            return aftn.of_text(product.text)
        case _:
            return [product.text]
