"""The public, NAVAREA and direct products of an exchange bulletin, and their cancellations."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import Any

import msgspec

from bulletins.audience import as_before
from bulletins.cap import writing
from bulletins.content import Kind
from bulletins.dispensable import dispensable
from bulletins.models import Bulletin, Event
from bulletins.models.products import Product, Series
from bulletins.models.profiles import ServiceProfile
from bulletins.products import recipients
from bulletins.products.companion import Batch, Companion
from bulletins.public_content import NationalStatus
from bulletins.regions import iotwms
from bulletins.regions.services.iotwms import naming
from bulletins.regions.services.iotwms.knowing import as_sent
from bulletins.renditions import webhook
from bulletins.renditions.gts import Wording, headings
from bulletins.zones import freezing
from common.modes import Mode
from contacts.channels import NETWORKS
from dissemination.channels.gts import formats

READERS: dict[str, iotwms.Readers] = {
    Series.PUBLIC: iotwms.Readers.PUBLIC,
    Series.NAVAREA: iotwms.Readers.NAVAREA,
    Series.DIRECT: iotwms.Readers.CENTRES,
}
GTS_ROOM: dict[str, Any] = {"room": formats.ROOM, "size": formats.octets}


def companions(bulletin: Bulletin, number: int, now: datetime) -> Batch:
    batch = Batch()
    if bulletin.kind == Kind.RETRACTION:
        standing = bulletin.event.products.standing().select_related("message")
        cancelled = bulletin.cancelled
        in_force = standing.public().exclude(bulletin__in=cancelled).last()
        for original in standing.filter(bulletin__in=cancelled):
            word = partial(_cancellation, bulletin, original, in_force, now)
            batch.add(f"Cancellation of {original.name}", word)
    elif bulletin.kind != Kind.TEST:
        batch.add("Direct copy", partial(_direct, bulletin, number, now))
        batch.add("Public bulletin", partial(public_bulletin, bulletin, now))
        batch.add("NAVAREA bulletin", partial(_navarea, bulletin, now))
    return batch


def follow_issue(bulletin: Bulletin) -> None:
    naming.name_if_due(bulletin.event)
    if bulletin.content.forecast and bulletin.kind != Kind.RETRACTION:
        with dispensable(f"Bulletin {bulletin.pk} goes out without its DBF"):
            freezing.freeze(bulletin)


def public_bulletin(bulletin: Bulletin, now: datetime) -> Companion | None:
    event = bulletin.event
    previous = event.products.public().standing().last()
    public = iotwms.public_content(
        bulletin.content, _statuses(event), previous.public_content if previous else None
    )
    if public is None:
        return None
    number = _next_number(event, Series.PUBLIC)
    product = _product(
        bulletin,
        Series.PUBLIC,
        now,
        number=number,
        headline=iotwms.public_headline(public),
        text=iotwms.render_public(public, number=number, issued_at=now),
        content_data=msgspec.to_builtins(public),
    )
    readers = [
        *recipients.networks(event, *NETWORKS),
        *recipients.public_list(event),
        *recipients.other_subscribers(event),
    ]
    return Companion(
        product=product,
        subject=iotwms.public_subject(public, number=number),
        recipients=readers if public.is_broadcast else [],
        gts=lambda: _on_the_gts(
            product, iotwms.public_parts(public, number=number, issued_at=now, **GTS_ROOM)
        ),
        cap=_cap(product, in_force=product),
    )


def _navarea(bulletin: Bulletin, now: datetime) -> Companion | None:
    content = bulletin.content
    if not iotwms.has_navarea(content):
        return None
    number = _next_number(bulletin.event, Series.NAVAREA)
    text = iotwms.render_navarea(content, number=number, issued_at=now)
    return Companion(
        product=_product(bulletin, Series.NAVAREA, now, number=number, text=text),
        subject=iotwms.navarea_subject(content, number=number),
        recipients=recipients.coordinators(bulletin.event),
    )


def _direct(bulletin: Bulletin, number: int, now: datetime) -> Companion | None:
    """The exchange bulletin itself, so it keeps that number."""
    if not (partners := recipients.partners(bulletin.event)):
        return None
    content = bulletin.content
    text = iotwms.render(content, number=number, issued_at=now)
    return Companion(
        product=_product(bulletin, Series.DIRECT, now, number=number, text=text),
        subject=iotwms.direct_subject(content, number=number),
        recipients=partners,
        details=webhook.exchange_details(content),
    )


def _cancellation(
    bulletin: Bulletin, original: Product, in_force: Product | None, now: datetime
) -> Companion:
    mode = Mode(bulletin.event.mode)
    quoted = [as_sent(original.text, original.message)]
    quoting = READERS[original.series], bulletin.content.issuer, mode, quoted
    product = _product(
        bulletin,
        Series(original.series),
        now,
        cancels=original,
        headline=f"Cancellation of {original.name}",
        text=iotwms.cancellation(*quoting, issued_at=now),
        content_data=original.content_data,
    )
    return Companion(
        product=product,
        subject=f"{iotwms.cancellation_subject(mode)} - {original.name.upper()}",
        recipients=as_before([original.message]).recipients,
        gts=lambda: _on_the_gts(
            product, iotwms.cancellation_parts(*quoting, issued_at=now, **GTS_ROOM)
        ),
        cap=_cap(product, in_force=in_force) if original.series == Series.PUBLIC else None,
    )


def _product(bulletin: Bulletin, series: Series, now: datetime, **fields: object) -> Product:
    like_its_bulletin = {"kind": bulletin.kind, "headline": bulletin.headline}
    return Product(
        event=bulletin.event,
        bulletin=bulletin,
        series=series,
        issued_at=now,
        **like_its_bulletin | fields,
    )


def _next_number(event: Event, series: Series) -> int:
    return event.products.filter(series=series, number__isnull=False).count() + 1


def _statuses(event: Event) -> list[NationalStatus]:
    return [
        NationalStatus(
            country=each.country_id,
            country_name=each.country.name,
            status=each.status,
            as_of=each.as_of,
        )
        for each in event.statuses.current().select_related("country")
    ]


def _on_the_gts(product: Product, texts: list[str]) -> Wording:
    own = ServiceProfile.objects.of(product.event.provider).public_designators
    in_error = headings([product.cancels.message]) if product.cancels else []
    return Wording.urgent(texts, own, corrects=in_error)


def _cap(product: Product, *, in_force: Product | None) -> Callable[[], str]:
    product.cap_header = writing.public_header(product, in_force=in_force)
    return partial(writing.write_public, product, in_force=in_force)
