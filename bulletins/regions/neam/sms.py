"""A bulletin as SMS, in the UNESCO/IOC format of the NEAMWave Manual §3.3.

The Manual words only a first alert. docs/channels/sms.md shows what is added for the other kinds.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from textwrap import wrap

from bulletins.content import Content, Kind
from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from bulletins.regions.figures import coordinate
from bulletins.regions.neam.figures import full_time, parameters
from bulletins.regions.neam.type_lines import TypeLine, statements
from common.modes import Mode
from common.plain_text import plain
from dissemination.channels.sms import gsm7

CONTINUES, CONTINUED = "(CONTINUES)", "(CONTINUED)"
LONGEST_WORD = 96  # In septets: what a part can hold beside its marks and a label.


@dataclass(frozen=True)
class Marks:
    opening: str
    reopening: str  # Parts may arrive alone, so each one shows the mode.
    closing: str


@dataclass(frozen=True)
class Field:
    """What stands between two semicolons. Where a part ends inside it, the label is repeated."""

    label: str
    words: Sequence[str]


_MARKS = {
    Mode.LIVE: Marks("TSUNAMI MSG;", "", ""),
    Mode.EXERCISE: Marks("*TEST*TSUNAMI EXERCISE MSG;", "*TEST*EXERCISE;", "*TEST*"),
    Mode.TEST: Marks("*TEST*TSUNAMI COMMUNICATION TEST MSG;", "*TEST*", "*TEST*"),
}
_KINDS = {
    Kind.INFORMATION: "INFORMATION:NO ALERT",
    Kind.ONGOING: "UPDATE",
    Kind.END: "END OF ALERT",
    Kind.CANCELLATION: "CANCELLATION",
    Kind.RETRACTION: "RETRACTION",
}
# In the order of a message. Where an alert is lifted, its name is never followed by the colon.
_LOWERED = "LOWERED TO ADVISORY:"
_LABELS: dict[str, str] = {
    TypeLine.WATCH: "WATCH:",
    TypeLine.WATCH_ONGOING: "WATCH:",
    TypeLine.ADVISORY: "ADVISORY:",
    TypeLine.ADVISORY_ONGOING: "ADVISORY:",
    _LOWERED: _LOWERED,
    TypeLine.WATCH_END: "WATCH ENDED:",
    TypeLine.WATCH_CANCELLATION: "WATCH CANCELLED:",
    TypeLine.ADVISORY_END: "ADVISORY ENDED:",
    TypeLine.ADVISORY_CANCELLATION: "ADVISORY CANCELLED:",
}
_IN_A_RETRACTION = {"WATCH:": "WATCH IN EFFECT:", "ADVISORY:": "ADVISORY IN EFFECT:"}
_CODES = {"PS": "GZ"}  # The Manual's code for the Gaza Strip.
_COMPASS = {
    f"{north_south}{east_west}ERN": north_south[:1] + east_west[:1]
    for north_south in ("NORTH", "SOUTH", "")
    for east_west in ("EAST", "WEST", "")
    if north_south or east_west
}


def render(
    content: Content, *, issued_at: datetime, withdrawn: Sequence[datetime] = ()
) -> list[str]:
    """Return the parts, each of which is one SMS in the GSM 7-bit alphabet.

    An SMS has no number, so a retraction needs the times at which the ``withdrawn`` were issued.
    """
    fields = [
        Field("", ["-".join(["NEAMTWS", *_words(content.issuer.short_name)])[:LONGEST_WORD]]),
        *(Field("", [phrase]) for phrase in _purpose(content, withdrawn)),
        *_countries(content),
        Field("", [f" {_time(issued_at)}"]),  # The space is in the Manual's example.
    ]
    if content.earthquake:
        fields += _earthquake(content.earthquake, content.location)
    if content.kind == Kind.TEST:
        fields.append(_reply_address(content))
    return _split([field for field in fields if field.words], _MARKS[content.mode])


def _time(issued_at: datetime) -> str:
    clock, *date = full_time(issued_at).split()
    return f"{clock} {''.join(date)}"


def _purpose(content: Content, withdrawn: Sequence[datetime]) -> Iterator[str]:
    """What a reader must know before any list of countries."""
    if content.kind in _KINDS:
        yield _KINDS[content.kind]
    if content.retracts:
        later = " AND ALL LATER" if len(withdrawn) > 1 else ""
        yield f"MSG OF {_time(min(withdrawn))}{later} SENT IN ERROR"
        if content.mode != Mode.TEST and not content.level.is_alert:
            yield "NO ALERT IN EFFECT"


def _countries(content: Content) -> Iterator[Field]:
    """Name each country once. One with two coasts goes by the more threatened."""
    were_under_watch = {area.country for area in content.areas if area.previous == Level.WATCH}
    labels: dict[str, str] = {}
    for statement in statements(content):
        if statement.type_line in _LABELS:
            for area in statement.areas:
                lowered = area.level == Level.ADVISORY and area.country in were_under_watch
                labels.setdefault(
                    area.country, _LABELS[_LOWERED if lowered else statement.type_line]
                )
    renamed = _IN_A_RETRACTION if content.kind == Kind.RETRACTION else {}
    for label in dict.fromkeys(_LABELS.values()):
        codes = sorted(_CODES.get(code, code) for code in labels if labels[code] == label)
        yield Field(renamed.get(label, label), codes)


def _earthquake(earthquake: Earthquake, location: str) -> list[Field]:
    printed = parameters(earthquake)
    scale = "Mw" if (earthquake.magnitude_type or "Mw").lower().startswith("mw") else "M"
    latitude = coordinate(earthquake.latitude, "N", "S")
    longitude = coordinate(earthquake.longitude, "E", "W")
    return [
        Field("", [f"EQ {scale}{printed.magnitude}"]),
        Field("", [_COMPASS.get(word, word) for word in _words(location)]),
        Field("", [f"{latitude};{longitude};{printed.depth}KM"]),
    ]


def _reply_address(content: Content) -> Field:
    address = plain(content.issuer.reply_email or content.issuer.reply_fax)
    address = re.sub(r"[ `;:*()]", "", address)
    is_short = gsm7.septets(address) <= LONGEST_WORD
    return Field("REPLY TO:", wrap(address, LONGEST_WORD if is_short else LONGEST_WORD // 2))


def _words(typed: str) -> list[str]:
    """A name that someone typed, without the signs that give a message its structure."""
    return re.findall(rf"[A-Z0-9.'/-]{{1,{LONGEST_WORD}}}", plain(typed))


def _split(fields: Sequence[Field], marks: Marks) -> list[str]:
    whole = ";".join(field.label + " ".join(field.words) for field in fields)
    if gsm7.fits(single := marks.opening + whole + marks.closing):
        return [single]
    last_words = f"END OF MSG; {marks.closing}" if marks.closing else "END OF MSG"
    parts: list[str] = []
    text, separator = marks.opening, ""
    for field in fields:
        for index, word in enumerate(field.words):
            is_last = field is fields[-1] and index == len(field.words) - 1
            longer = text + (f" {word}" if index else separator + field.label + word)
            if not gsm7.fits(longer + ";" + (last_words if is_last else CONTINUES)):
                parts.append(f"{text};{CONTINUES}")
                longer = CONTINUED + marks.reopening + (field.label + word).lstrip()
            text, separator = longer, ";"
    return [*parts, f"{text};{last_words}"]
