"""A provider's Atom feed (RFC 4287), which aggregators poll for new CAP documents."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple
from uuid import UUID

from bulletins.cap.links import MEDIA_TYPE, document_url, feed_url
from bulletins.cap.markup import add, root, serialise
from bulletins.models import Bulletin
from bulletins.models.products import Product
from common.modes import Mode
from contacts.models import Provider

LENGTH = 100
NEVER = datetime.fromtimestamp(0, UTC)  # Atom wants a time even of an empty feed.


class Entry(NamedTuple):
    reference: UUID
    issued_at: datetime
    title: str


def atom(provider: Provider) -> str:
    entries = [*_bulletins(provider), *_products(provider)]  # A provider has one or the other.
    times = [entry.issued_at for entry in entries]
    feed = root("http://www.w3.org/2005/Atom", "feed")
    add(feed, "id", feed_url(provider.pk))
    add(feed, "title", f"Tsunami bulletins from {provider.agency.name}")
    add(feed, "updated", max(times, default=NEVER).isoformat())
    add(add(feed, "author"), "name", provider.agency.name)
    add(feed, "link", rel="self", type="application/atom+xml", href=feed_url(provider.pk))
    for row in entries:
        entry = add(feed, "entry")
        add(entry, "id", row.reference.urn)
        add(entry, "title", row.title)
        add(entry, "updated", row.issued_at.isoformat())
        add(entry, "link", rel="alternate", type=MEDIA_TYPE, href=document_url(row.reference))
    return serialise(feed)


def _bulletins(provider: Provider) -> Iterator[Entry]:
    rows = (
        Bulletin.objects.filter(event__provider=provider, event__mode=Mode.LIVE)
        .exclude(cap="")
        .order_by("-issued_at", "-pk")
        .values_list("reference", "issued_at", "number", "headline", "revision__title")
    )
    for reference, issued_at, number, headline, title in rows[:LENGTH]:
        yield Entry(reference, issued_at or NEVER, f"{headline}: {title}, message {number:03}")


def _products(provider: Provider) -> Iterator[Entry]:
    rows = (
        Product.objects.published()
        .filter(event__provider=provider)
        .exclude(cap="")
        .order_by("-pk")
        .values_list("reference", "issued_at", "number", "headline", "bulletin__revision__title")
    )
    for reference, issued_at, number, headline, title in rows[:LENGTH]:
        numbered = f", public bulletin {number}" if number else ""
        yield Entry(reference, issued_at, f"{headline}: {title}{numbered}")
