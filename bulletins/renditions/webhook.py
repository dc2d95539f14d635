"""A bulletin as JSON. Recipients' programs read these keys, so they are only ever added to."""

from collections.abc import Mapping
from datetime import timedelta

import msgspec

from bulletins.cap.links import document_url
from bulletins.content import Content
from bulletins.models.products import Product
from bulletins.renditions.edition import Edition


def parts(edition: Edition) -> list[str]:
    bulletin, content = edition.bulletin, edition.content
    is_notification = bulletin.event.traits.is_restricted
    data = {
        "reference": bulletin.reference,
        "series": "notification" if is_notification else "bulletin",
        "provider": content.issuer.short_name,
        "event": bulletin.event_id,
        "bulletin": bulletin.pk,
        "number": edition.number,
        "issued_at": edition.issued_at,
        "mode": content.mode,
        "kind": content.kind,
        "level": content.level,
        "retracts": content.retracts,
        "tsunami_observed": content.confirmed,
        "headline": bulletin.headline,
        "subject": edition.subject,
        "text": edition.text,
        "earthquake": _earthquake(content),
        **(
            {"areas": [], "arrivals": [], "measurements": []}
            if is_notification
            else _findings(content)
        ),
        "cap_url": document_url(bulletin.reference) if edition.cap else None,
    }
    return [msgspec.json.encode(data).decode()]


def of_product(product: Product, subject: str, details: Mapping[str, object]) -> list[str]:
    data = {
        "reference": product.reference,
        "series": product.series,
        "provider": str(product.event.provider),
        "event": product.event_id,
        "number": product.number,
        "issued_at": product.issued_at,
        "mode": product.event.mode,
        "kind": product.kind,
        "retracts": product.cancels.number if product.cancels else None,
        "headline": product.headline,
        "subject": subject,
        "text": product.text,
        **details,
        "cap_url": document_url(product.reference) if product.cap else None,
    }
    return [msgspec.json.encode(data).decode()]


def exchange_details(content: Content) -> dict[str, object]:
    """For a national centre with a bilateral agreement, and nobody else."""
    zones = content.forecast.zones if content.forecast else ()
    return {"earthquake": _earthquake(content), **_findings(content), "zones": zones}


def _findings(content: Content) -> dict[str, object]:
    return {
        "areas": [
            _fields(area, "key", "country", "label", "level", "previous") for area in content.areas
        ],
        "arrivals": _arrivals(content),
        "measurements": content.measurements,
    }


def _earthquake(content: Content) -> dict[str, object] | None:
    if content.earthquake is None:
        return None
    place = _fields(content.earthquake, "time", "latitude", "longitude")
    size = _fields(content.earthquake, "depth_km", "magnitude", "magnitude_type")
    if content.source:
        size = dict.fromkeys(size) | {"cause": content.source.cause}
    return place | size | {"region": content.location}


def _arrivals(content: Content) -> list[dict[str, object]]:
    if content.earthquake is None:
        return []
    arrivals = []
    for point in content.points:
        time = None
        if point.minutes is not None:
            time = content.earthquake.time + timedelta(minutes=point.minutes)
            time = time.replace(microsecond=0)
        place = _fields(point, "name", "country", "area", "latitude", "longitude", "level")
        arrivals.append(place | {"time": time})
    return arrivals


def _fields(source: object, *names: str) -> dict[str, object]:
    return {name: getattr(source, name) for name in names}
