"""From a bulletin or a public product, at the moment of issue, to its finished CAP document."""

import logging
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any

import msgspec
from django.conf import settings
from django.utils import timezone

from bulletins.cap import public
from bulletins.cap.document import NAMESPACE, Alert, Header, Notice, build
from bulletins.cap.markup import Element, root, serialise
from bulletins.content import Kind
from bulletins.dispensable import dispensable
from bulletins.levels import Level
from bulletins.models import Bulletin
from bulletins.models.products import Product
from bulletins.public.links import bulletin_url
from common.modes import Mode

if TYPE_CHECKING:
    from bulletins.renditions.edition import Edition

logger = logging.getLogger(__name__)


def guarded(write_document: Callable[[], str], subject: str) -> str:
    """The CAP document, or nothing if it cannot be made: that must not stop the issue."""
    with dispensable(f"“{subject}” could not be written as CAP"):
        return write_document()
    return ""


def write(
    edition: "Edition", *, notices: Sequence[Notice], circles: Mapping[str, Sequence[str]]
) -> str:
    content, provider = edition.content, edition.provider
    alert = Alert(
        header=Header(
            reference=edition.bulletin.reference,
            mailbox=provider.sender_email,
            sent=edition.issued_at,
            kind=content.kind,
            level=content.level,
        ),
        earlier=_earlier(edition.bulletin, edition.number),
        number=edition.number,
        sender_name=provider.agency.name,
        content=content,
        text=edition.text,
        notices=notices,
        circles=circles,
    )
    return serialise(_signed(build(alert), edition.issued_at))


def public_header(product: Product, *, in_force: Product | None) -> Any:
    """To keep with the product, since every later document of its event cites it."""
    header = Header(
        reference=product.reference,
        mailbox=product.event.provider.sender_email,
        sent=product.issued_at,
        kind=Kind(product.kind),
        level=Level.INFORMATION if in_force else Level.NONE,
    )
    return msgspec.to_builtins(header)


def write_public(product: Product, *, in_force: Product | None) -> str:
    """``in_force`` is the public bulletin that stands once this product is out."""
    told = in_force or product
    published = product.event.products.public().exclude(cap="")
    element = public.build(
        msgspec.convert(product.cap_header, Header),
        msgspec.convert(list(published.values_list("cap_header", flat=True)), list[Header]),
        public=told.public_content,
        headline=told.headline,
        sender_name=product.event.provider.agency.name,
        text=product.text,
        number=told.number,
        withdraws=product.cancels.number if product.cancels else None,
        web=bulletin_url(product.reference) if product.event.mode == Mode.LIVE else "",
    )
    return serialise(_signed(element, product.issued_at))


def warm_up() -> None:
    """Load the key, which the first bulletin would otherwise wait for."""
    _signed(root(NAMESPACE, "alert"), timezone.now())


def _earlier(bulletin: Bulletin, number: int) -> list[Header]:
    """Each with the mailbox that it was sent from, which the provider may since have changed."""
    published = bulletin.event.bulletins.issued().filter(number__lt=number).exclude(cap="")
    rows = published.values_list(
        "reference", "message__sender_details", "issued_at", "kind", "level"
    )
    return [
        Header(
            reference=reference,
            mailbox=sender["email"],
            sent=sent,
            kind=Kind(kind),
            level=Level(level),
        )
        for reference, sender, sent, kind, level in rows
        if sent
    ]


def _signed(alert: Element, now: datetime) -> Element:
    if not settings.CAP_SIGNING_KEY:
        return alert
    try:
        from bulletins.cap.signing import load_key

        return load_key(settings.CAP_SIGNING_KEY, now).sign(alert)
    except Exception:  # An unsigned warning is better than none.
        logger.exception("CAP cannot be signed with TWP_CAP_SIGNING_KEY, and goes out unsigned")
        return alert
