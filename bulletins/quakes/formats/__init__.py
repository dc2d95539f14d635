"""The formats of earthquake files. To add one, write a module like these and list it here."""

from collections.abc import Iterator
from typing import Protocol

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats import (
    emsc_json,
    event_table,
    portal_json,
    quakeml,
    seiscomp,
    usgs_geojson,
)
from common.errors import InputError
from common.phrases import phrase


class Format(Protocol):
    NAME: str

    def recognises(self, document: Document) -> bool: ...

    def read(self, document: Document) -> Iterator[Entry | InputError]:
        """Yield each event, or an error in place of one too broken to be an entry."""


# EMSC's JSON is GeoJSON too, with the depth's sign reversed, so it is asked first.
FORMATS: tuple[Format, ...] = (quakeml, seiscomp, emsc_json, usgs_geojson, event_table, portal_json)


def find_format(document: Document) -> Format:
    for candidate in FORMATS:
        if candidate.recognises(document):
            return candidate
    names = ", ".join(candidate.NAME for candidate in FORMATS)
    raise InputError(
        phrase(
            "The file is in no known earthquake format. These can be read: {names}.", names=names
        )
    )
