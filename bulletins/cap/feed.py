"""A provider's Atom feed (RFC 4287), which aggregators poll for new CAP documents."""

from datetime import UTC, datetime

from bulletins.cap.links import MEDIA_TYPE, document_url, feed_url
from bulletins.cap.markup import add, root, serialise
from bulletins.models import Bulletin
from common.modes import Mode
from contacts.models import Provider

LENGTH = 100
NEVER = datetime.fromtimestamp(0, UTC)  # Atom wants a time even of an empty feed.


def atom(provider: Provider) -> str:
    entries = (
        Bulletin.objects.filter(event__provider=provider, event__mode=Mode.LIVE)
        .exclude(cap="")
        .order_by("-issued_at", "-pk")
        .values_list("reference", "issued_at", "number", "headline", "revision__title", named=True)
    )[:LENGTH]
    times = [entry.issued_at or NEVER for entry in entries]
    feed = root("http://www.w3.org/2005/Atom", "feed")
    add(feed, "id", feed_url(provider.pk))
    add(feed, "title", f"Tsunami bulletins from {provider.agency.name}")
    add(feed, "updated", max(times, default=NEVER).isoformat())
    add(add(feed, "author"), "name", provider.agency.name)
    add(feed, "link", rel="self", type="application/atom+xml", href=feed_url(provider.pk))
    for row, time in zip(entries, times, strict=True):
        entry = add(feed, "entry")
        add(entry, "id", row.reference.urn)
        add(entry, "title", f"{row.headline}: {row.revision__title}, message {row.number:03}")
        add(entry, "updated", time.isoformat())
        add(entry, "link", rel="alternate", type=MEDIA_TYPE, href=document_url(row.reference))
    return serialise(feed)
