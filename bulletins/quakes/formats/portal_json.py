"""The portal's own JSON, as ``read quakes --json`` prints it."""

from collections.abc import Iterator
from datetime import UTC

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats.json_records import at, entries, records, text
from bulletins.quakes.report import Report
from common.errors import InputError

NAME = "the portal's own JSON"


def recognises(document: Document) -> bool:
    return document.json == [[]] or any(
        text(_earthquake(record), name)
        for record in records(document)
        for name in ("latitude", "depth_km", "magnitude")
    )


def read(document: Document) -> Iterator[Entry | InputError]:
    return entries(document, _entry)


def write(report: Report) -> dict[str, object]:
    time = report.time and report.time.astimezone(UTC).isoformat().replace("+00:00", "Z")
    return {
        "id": report.id,
        "time": time,
        "latitude": report.latitude,
        "longitude": report.longitude,
        "depth_km": report.depth_km,
        "magnitude": report.magnitude,
        "magnitude_type": report.magnitude_type or None,
        "region": report.region or None,
    }


def _earthquake(record: object) -> object:
    """Look inside an assessment, or the body of a request for a new event."""
    return at(record, "earthquake") or record


def _entry(record: object) -> Entry:
    earthquake = _earthquake(record)
    return Entry(
        id=text(earthquake, "id"),
        time=text(earthquake, "time"),
        latitude=text(earthquake, "latitude"),
        longitude=text(earthquake, "longitude"),
        depth=text(earthquake, "depth_km"),
        magnitude=text(earthquake, "magnitude"),
        magnitude_type=text(earthquake, "magnitude_type"),
        region=text(earthquake, "region"),
    )
