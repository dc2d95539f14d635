"""Atom feeds (RFC 4287) of public bulletins, for people's readers. CAP has feeds of its own."""

from datetime import datetime

from django.conf import settings
from django.utils import timezone

from bulletins.cap.feed import NEVER
from bulletins.cap.links import MEDIA_TYPE, document_url
from bulletins.cap.markup import Element, add, root, serialise
from bulletins.public import gathering, links, pages
from bulletins.public.copies import Answer
from bulletins.public.facts import PublicBulletin, PublicEvent
from bulletins.public.regions import PUBLISHERS

EVENTS, ENTRIES = 20, 50
ADVICE = "Follow your national and local authorities."


def atom(region: str = "") -> Answer:
    events, title, own_url = gathering.published(), "Tsunami bulletins", links.absolute("feed")
    if region:
        if region not in PUBLISHERS:
            return pages.missing()
        events = events.filter(provider__region=region)
        title, own_url = f"{title}: {PUBLISHERS[region].NAME}", links.absolute("feed", region)
    latest = events.order_by("-latest_bulletin__issued_at")[:EVENTS]
    entries = [
        (event, bulletin)
        for event in gathering.gather(latest, timezone.now())
        for bulletin in event.bulletins
    ]
    entries.sort(key=lambda pair: (_updated(pair[1]), pair[1].issued_at), reverse=True)

    feed = root("http://www.w3.org/2005/Atom", "feed")
    add(feed, "id", own_url)
    add(feed, "title", _marked(title))
    add(feed, "updated", (_updated(entries[0][1]) if entries else NEVER).isoformat())
    add(feed, "link", rel="self", type="application/atom+xml", href=own_url)
    add(feed, "link", rel="alternate", type="text/html", href=links.site_url())
    for event, bulletin in entries[:ENTRIES]:
        _add_entry(feed, event, bulletin)
    return Answer(serialise(feed), "application/atom+xml")


def _add_entry(feed: Element, event: PublicEvent, bulletin: PublicBulletin) -> None:
    title = f"{bulletin.headline}: {bulletin.origin}, {bulletin.name.lower()}"
    summary = f"{bulletin.outlook.label}. {ADVICE}"
    if bulletin.withdrawn_at:
        title, summary = f"WITHDRAWN: {title}", f"This bulletin was issued in error. {ADVICE}"
    entry = add(feed, "entry")
    add(entry, "id", bulletin.reference.urn)
    add(entry, "title", _marked(title))
    add(entry, "published", bulletin.issued_at.isoformat())
    add(entry, "updated", _updated(bulletin).isoformat())
    add(add(entry, "author"), "name", event.provider)
    add(entry, "summary", summary)
    add(entry, "link", rel="alternate", href=links.bulletin_url(bulletin.reference))
    if bulletin.has_cap:
        add(entry, "link", rel="related", type=MEDIA_TYPE, href=document_url(bulletin.reference))


def _updated(bulletin: PublicBulletin) -> datetime:
    return bulletin.withdrawn_at or bulletin.issued_at


def _marked(title: str) -> str:
    return f"DEMONSTRATION: {title}" if settings.DEMO else title
