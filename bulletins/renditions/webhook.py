"""A bulletin as JSON. Recipients' programs read these keys, so they are only ever added to."""

from datetime import timedelta

import msgspec

from bulletins.cap.links import document_url
from bulletins.content import Content
from bulletins.renditions.edition import Edition


def parts(edition: Edition) -> list[str]:
    bulletin, content = edition.bulletin, edition.content
    data = {
        "reference": bulletin.reference,
        "provider": content.issuer.short_name,
        "event": bulletin.event_id,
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
        "areas": [
            _fields(area, "key", "country", "label", "level", "previous") for area in content.areas
        ],
        "arrivals": _arrivals(content),
        "measurements": content.measurements,
        "cap_url": document_url(bulletin.reference) if edition.cap else None,
    }
    return [msgspec.json.encode(data).decode()]


def _earthquake(content: Content) -> dict[str, object] | None:
    if content.earthquake is None:
        return None
    names = "time", "latitude", "longitude", "depth_km", "magnitude", "magnitude_type"
    return _fields(content.earthquake, *names) | {"region": content.location}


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
