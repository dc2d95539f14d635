"""The public JSON API."""

from http import HTTPStatus
from typing import Any
from uuid import UUID

import msgspec
from django.utils import timezone

from bulletins.cap.links import document_url
from bulletins.public import archive, gathering, links, pages
from bulletins.public.copies import Answer
from bulletins.public.facts import PublicBulletin, PublicEvent

Document = dict[str, Any]


def current() -> Answer:
    events = gathering.current(timezone.now())
    return _list(events, len(events))


def events(page: str) -> Answer:
    leaf = archive.leaf(page, timezone.now())
    if leaf is None:
        return _missing("page")
    here, url = leaf.page, links.absolute("api-events")
    return _list(
        leaf.events,
        here.paginator.count,
        following=f"{url}?page={here.number + 1}" if here.has_next() else None,
        previous=f"{url}?page={here.number - 1}" if here.has_previous() else None,
    )


def event(pk: int) -> Answer:
    found = gathering.find(pk, timezone.now())
    if found is None:
        return _missing("event")
    return _json(_event(found) | {"bulletins": [_bulletin(each) for each in found.bulletins]})


def bulletin(reference: UUID) -> Answer:
    found = gathering.find_bulletin(reference, timezone.now())
    if found is None:
        return _missing("bulletin")
    return _json(_bulletin(found[1]) | {"text": pages.marked_text(*found)})


def _event(event: PublicEvent) -> Document:
    return {
        "id": event.id,
        "region": event.region,
        "provider": event.provider,
        "title": str(event.in_force.origin),
        "origin": event.in_force.origin,
        "further_earthquakes": event.in_force.further,
        "outlook": event.outlook,
        "is_current": event.is_current,
        "updated_at": event.latest.issued_at,
        "statuses": event.statuses,
        "latest_bulletin": _bulletin(event.latest),
        "url": links.absolute("api-event", event.id),
        "page_url": links.event_url(event.id),
    }


def _bulletin(bulletin: PublicBulletin) -> Document:
    reference = bulletin.reference
    return {
        "reference": reference,
        "event": bulletin.event_id,
        "number": bulletin.number,
        "headline": bulletin.headline,
        "outlook": bulletin.outlook,
        "issued_at": bulletin.issued_at,
        "withdrawn_at": bulletin.withdrawn_at,
        "url": links.absolute("api-bulletin", reference),
        "page_url": links.bulletin_url(reference),
        "text_url": links.absolute("text", reference),
        "cap_url": document_url(reference) if bulletin.has_cap else None,
    }


def _list(
    events: list[PublicEvent], count: int, following: str | None = None, previous: str | None = None
) -> Answer:
    results = [_event(each) for each in events]
    return _json({"count": count, "next": following, "previous": previous, "results": results})


def _missing(what: str) -> Answer:
    return _json({"detail": f"There is no such {what}."}, HTTPStatus.NOT_FOUND)


def _json(document: Document, status: int = HTTPStatus.OK) -> Answer:
    return Answer(msgspec.json.encode(document).decode(), "application/json", status)
