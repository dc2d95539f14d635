"""USGS GeoJSON: a feed, or the single feature of an event's page."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats.json_records import at, entries, records, text
from common.errors import InputError

NAME = "USGS GeoJSON"

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def recognises(document: Document) -> bool:
    is_empty_feed = any(at(value, "features") == [] for value in document.json)
    return is_empty_feed or any(
        text(record, "properties", "mag") or text(record, "properties", "time")
        for record in records(document)
    )


def read(document: Document) -> Iterator[Entry | InputError]:
    return entries(document, _entry)


def _entry(feature: object) -> Entry:
    properties, position = at(feature, "properties"), at(feature, "geometry", "coordinates")
    return Entry(
        id=text(feature, "id") or text(properties, "eventId"),
        time=_time(text(properties, "time")),
        latitude=text(position, 1),
        longitude=text(position, 0),
        depth=text(position, 2),
        magnitude=text(properties, "mag"),
        magnitude_type=text(properties, "magType"),
        region=text(properties, "place"),
        kind=text(properties, "type"),
        status=text(properties, "status"),
    )


def _time(written: str) -> str:
    """Spell out milliseconds since 1970. Fewer digits would more likely be seconds."""
    if milliseconds := re.fullmatch(r"(-?[0-9]{11,13})(\.0*)?", written.strip()):
        return (_EPOCH + timedelta(milliseconds=int(milliseconds[1]))).isoformat()
    return written
