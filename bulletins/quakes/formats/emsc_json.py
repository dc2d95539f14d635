"""EMSC's JSON, from its web service or wrapped as its websocket sends it."""

from collections.abc import Iterator

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats.json_records import at, entries, records, text
from common.errors import InputError

NAME = "EMSC JSON"

_OWN_PROPERTIES = ("unid", "flynn_region", "evtype", "magtype")
# The second letter of an IASPEI event type. The first says "known" or "suspected".
_KINDS = {
    "e": "earthquake",
    "k": "unknown",
    "h": "chemical explosion",
    "i": "induced event",
    "m": "mine explosion",
    "n": "nuclear explosion",
    "r": "rock burst",
    "s": "landslide",
    "x": "experimental explosion",
}


def recognises(document: Document) -> bool:
    return any(
        text(_feature(record), "properties", name)
        for record in records(document)
        for name in _OWN_PROPERTIES
    )


def read(document: Document) -> Iterator[Entry | InputError]:
    return entries(document, _entry)


def _feature(record: object) -> object:
    return at(record, "data") or record


def _entry(record: object) -> Entry:
    feature = _feature(record)
    properties, position = at(feature, "properties"), at(feature, "geometry", "coordinates")
    kind = text(properties, "evtype")
    return Entry(
        id=text(properties, "unid") or text(feature, "id"),
        time=text(properties, "time"),
        latitude=text(properties, "lat") or text(position, 1),
        longitude=text(properties, "lon") or text(position, 0),
        depth=text(properties, "depth") or _depth(height=text(position, 2)),
        magnitude=text(properties, "mag"),
        magnitude_type=text(properties, "magtype"),
        region=text(properties, "flynn_region"),
        kind=_KINDS.get(kind[1:], kind),
        status=text(record, "action"),
    )


def _depth(*, height: str) -> str:
    if height.startswith("-") or not height.strip("0."):
        return height.removeprefix("-")
    return f"-{height}"
