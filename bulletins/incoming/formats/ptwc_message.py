"""The Pacific centre's newer layout, which forecasts amplitudes and leaves levels to countries."""

import re

from bulletins.incoming import countries
from bulletins.incoming.message import Message
from bulletins.incoming.text.assembling import Statement, assemble
from bulletins.incoming.text.header import REACH, title_of
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.lists import list_at
from bulletins.levels import Level

_METRES = r"\d{1,2}(?:\.\d{1,2})?"
_FORECAST = re.compile(
    rf"(?:(?P<range>(?P<bound>MORE THAN |LESS THAN |{_METRES} TO )(?P<top>{_METRES}) METERS?)"
    r" ABOVE THE TIDE LEVEL|HAZARDOUS TSUNAMI WAVES)[A-Z0-9 ]{0,160}? COASTS OF\b"
)
_NO_THREAT = re.compile(r"THERE IS NO (?:FURTHER )?TSUNAMI THREAT|THREAT[A-Z ]{0,40} PASSED")
_FLOODS_ABOVE_M = 1


def recognises(text: Text) -> bool:
    title = title_of(text)
    return bool(title and "PACIFIC TSUNAMI WARNING CENT" in text.words[title.end() :][:REACH])


def read(text: Text) -> Message:
    words = text.words
    statements = [
        Statement(_level(found), found["range"] or "HAZARDOUS WAVES", list_at(words, found.end()))
        for found in _FORECAST.finditer(words)
    ]
    if not statements and (calm := _NO_THREAT.search(words)):
        statements.append(Statement(Level.INFORMATION, calm[0]))
    return assemble("ptwc-message", text, statements, _place, [])


def _level(forecast: re.Match[str]) -> Level:
    if not forecast["range"] or forecast["bound"] == "MORE THAN ":
        return Level.WATCH
    if float(forecast["top"]) > _FLOODS_ABOVE_M:
        return Level.WATCH
    return Level.INFORMATION if forecast["bound"] == "LESS THAN " else Level.ADVISORY


def _place(label: str) -> tuple[str | None, str]:
    *name, region = re.split(r" {2,}", label)
    if name:
        return countries.exactly(region), " ".join(name)
    return countries.split_off(label, at_end=True)
