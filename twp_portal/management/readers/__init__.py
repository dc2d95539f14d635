"""The kinds of file that ``twp-portal read`` knows.

Each has a module here with ``read(data: bytes) -> Reading``, imported only when it is asked for.
"""

from collections.abc import Sequence
from dataclasses import dataclass

KINDS = {
    "quakes": "Earthquakes: QuakeML, SeisComP XML, FDSN text, GeoJSON or CSV.",
    "points": "Forecast points: a table of names and positions.",
    "stations": "Sea-level stations: the IOC catalogue, or a table like it.",
    "levels": "A gauge's record: a table of times and levels, or a reply of the IOC service.",
    "contacts": "A contact list: one row per agency, or per address.",
    "message": "A provider's message: NEAM text, a PTWC message or CAP.",
    "mail": "A mail's way and time of reception: an .eml file, or its headers.",
    "receipts": "A communication test: a table of country, agency, channel, sent and received.",
}


@dataclass(frozen=True)
class Reading:
    document: object  # For --json.
    table: Sequence[tuple[str, ...]]  # For people, with its header.
    remarks: Sequence[str] = ()  # For standard error.
    footnotes: Sequence[str] = ()  # Likewise, but the document holds them already.
