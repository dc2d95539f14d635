from dataclasses import replace

from bulletins.incoming.document import document
from bulletins.incoming.message import Message
from bulletins.incoming.reading import read_messages
from common.errors import InputError
from common.templatetags.utc import utc
from twp_portal.management.readers import Reading


def read(data: bytes) -> Reading:
    items = read_messages(data)
    messages = [item.message for item in items if item.message]
    if not messages:
        raise InputError(items[0].problem)
    first, *further = messages
    notes = [f"Part of the file is not understood. {i.problem}" for i in items if i.problem]
    if further:
        notes.append(f"The file holds {len(messages)} messages. In JSON the rest are in “further”.")
    first = replace(first, warnings=(*first.warnings, *notes))
    return Reading(
        document(first) | {"further": [document(each) for each in further]},
        [row for each in messages for row in (("", ""), *_rows(each))][1:],
        footnotes=[warning for each in (first, *further) for warning in each.warnings],
    )


def _rows(message: Message) -> list[tuple[str, str]]:
    rows = [
        ("Mode", message.mode.upper()),
        ("Provider", message.provider or "-"),
        ("Heading", message.heading or "-"),
        ("Number", "-" if message.number is None else f"{message.number:03}"),
        ("Issued", utc(message.issued_at) or "-"),
    ]
    if quake := message.earthquake:
        figures = (quake.magnitude, quake.latitude, quake.longitude, quake.depth_km)
        shown = "M{} at {}, {}, depth {} km".format(*("?" if n is None else n for n in figures))
        rows.append(("Earthquake", f"{shown}; {utc(quake.time)}; {quake.region}".strip("; ")))
    rows.append(("Level", message.level or "-"))
    rows += [(f"  {area.level}", f"{area.country or '??'} {area.name}") for area in message.areas]
    rows += [
        ("Arrival", f"{utc(point.arrival) or 'no estimate'}  {point.country or '??'} {point.name}")
        for point in message.points
    ]
    return rows
