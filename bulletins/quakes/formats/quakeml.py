"""QuakeML 1.0 to 1.2. Depths are in metres."""

from collections.abc import Iterator

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats.xml_events import event_entry, public_id, text

NAME = "QuakeML"


def recognises(document: Document) -> bool:
    return document.xml is not None and document.xml.tag in {"quakeml", "eventParameters"}


def read(document: Document) -> Iterator[Entry]:
    assert document.xml is not None
    for parameters in document.xml.iter("eventParameters"):
        # The real-time variant keeps solutions beside the events, which refer to them.
        beside = {public_id(element): element for element in parameters if public_id(element)}
        for event in parameters.findall("event"):
            references = dict.fromkeys(
                text(child, ".") for child in event if child.tag.endswith(("Reference", "ID"))
            )
            parts = [*event, *(beside[name] for name in references if name in beside)]
            yield event_entry(
                event,
                [part for part in parts if part.tag == "origin"],
                [part for part in parts if part.tag == "magnitude"],
                depth_unit="m",
            )
