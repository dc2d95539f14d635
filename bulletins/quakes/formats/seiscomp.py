"""SeisComP XML. Depths are in km, origins stand beside events, and magnitudes inside origins."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats.xml_events import event_entry, public_id, text
from common.errors import InputError
from common.phrases import phrase

NAME = "SeisComP XML"


def recognises(document: Document) -> bool:
    return document.xml is not None and document.xml.tag == "seiscomp"


def read(document: Document) -> Iterator[Entry]:
    assert document.xml is not None
    events = document.xml.findall("EventParameters/event")
    origins = document.xml.findall("EventParameters/origin")
    if not events and not origins and document.xml.find("Inventory") is not None:
        raise InputError(
            phrase(
                "This SeisComP file is a station inventory with no event in it, so it gives no "
                "origin time, epicentre, depth or magnitude. Export the event instead."
            )
        )
    if not events:
        # A locator's output, before it is associated with an event.
        for origin in origins:
            event = Element("event", publicID=public_id(origin))
            yield event_entry(event, [origin], origin.findall("magnitude"), depth_unit="km")

    by_id = {public_id(origin): origin for origin in origins}
    magnitude_by_id = {public_id(m): m for origin in origins for m in origin.findall("magnitude")}
    for event in events:
        names = [text(reference, ".") for reference in event.findall("originReference")]
        names.append(text(event, "preferredOriginID"))
        own = [by_id[name] for name in dict.fromkeys(names) if name in by_id]
        magnitudes = [magnitude for origin in own for magnitude in origin.findall("magnitude")]
        # A moment magnitude hangs under a derived origin, which the event need not refer to.
        if (preferred := text(event, "preferredMagnitudeID")) and preferred in magnitude_by_id:
            magnitudes = [magnitude_by_id[preferred]]
        yield event_entry(event, own, magnitudes, depth_unit="km")
