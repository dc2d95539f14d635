"""The time stamps in headers, however a server spells its zone."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from common.errors import InputError
from common.numbers import tidied
from common.times import parse_utc

# IST and AST are left out: each stands for several zones in the regions that the portal serves.
_ZONES = {
    name: timedelta(hours=hours)
    for hours, names in {
        -8: "PST",
        -7: "PDT MST",
        -6: "MDT CST",
        -5: "CDT EST",
        -4: "EDT",
        0: "Z UT UTC GMT WET",
        1: "CET MET MEZ BST WEST WAT",
        2: "CEST MEST MESZ EET SAST CAT",
        3: "EEST MSK TRT IDT EAT",
        4: "GST MUT SCT RET",
        5: "PKT MVT",
        7: "WIB ICT",
        8: "SGT MYT AWST WITA",
        9: "JST WIT",
        10: "AEST",
        11: "AEDT",
    }.items()
    for name in names.split()
}
_MONTH = r"(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]{0,6}"
_CLOCK = r"(?P<clock>\d\d?:\d\d(?::\d\d)?)(?:\.\d+)?(?P<half> ?[AP]M\b)?"
_ZONE = r"(?P<zone>(?: ?\(?[A-Z]{1,5}\b)?(?: ?[+-]\d\d?(?::?\d\d)?)?)"
_STAMPS = tuple(
    re.compile(pattern)
    for pattern in (
        rf"\b(?P<day>\d\d?[ -]{_MONTH})[ -](?P<year>\d{{4}}|\d\d),? (?:AT )?{_CLOCK}{_ZONE}",
        rf"\b(?P<day>{_MONTH} \d\d?),? (?P<year>\d{{4}}),? (?:AT )?{_CLOCK}{_ZONE}",
        rf"\b(?P<day>{_MONTH} \d\d?) {_CLOCK}{_ZONE} (?P<year>\d{{4}})(?P<late> [+-]\d{{4}})?",
        rf"\b(?P<year>\d{{4}})(?P<day>-\d\d-\d\d)[ T]{_CLOCK}{_ZONE}",
    )
)
_HALF_HOUR = timedelta(minutes=30)


@dataclass(frozen=True)
class Stamp:
    time: datetime  # In UTC. Without a zone, the clock's own reading.
    has_zone: bool

    def near(self, other: datetime) -> datetime:
        """The time, taking a missing zone for the one that brings it closest to the other."""
        if self.has_zone:
            return self.time
        return self.time - round((self.time - other) / _HALF_HOUR) * _HALF_HOUR


def read_stamp(value: str) -> Stamp | None:
    text = tidied(value).upper()
    found = [match for pattern in _STAMPS for match in pattern.finditer(text)]
    if not found:
        return None
    # A server's version may hold a date too. Its stamp comes last.
    parts = max(found, key=lambda match: match.start()).groupdict("")
    year = parts["year"] if len(parts["year"]) == 4 else f"20{parts['year']}"
    day = year + parts["day"] if parts["day"].startswith("-") else f"{parts['day']} {year}"
    zone = parts.get("late") or parts["zone"]
    offset = re.search(r"[+-].*", zone)
    try:
        time = parse_utc(f"{day} {parts['clock']}{parts['half']} {offset[0] if offset else ''}")
    except InputError:
        return None
    if offset:
        return Stamp(time, has_zone=True)
    named = _ZONES.get(zone.strip(" ("))
    return Stamp(time - (named or timedelta()), has_zone=named is not None)
