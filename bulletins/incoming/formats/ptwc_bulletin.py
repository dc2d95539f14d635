"""The Pacific centre's older layout, which puts countries under a warning or a watch."""

import re

from bulletins.incoming import countries
from bulletins.incoming.message import Message
from bulletins.incoming.text.assembling import Statement, assemble
from bulletins.incoming.text.header import title_of
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.lists import list_at
from bulletins.levels import Level

_IN_EFFECT = re.compile(
    r"\b(TSUNAMI (WARNING|WATCH|ADVISORY)) (?:IS|REMAINS|CONTINUES) (?:NOW )?IN EFFECT FOR\b"
)
_CANCELLED = re.compile(r"\bTSUNAMI (?:WARNING|WATCH)[A-Z/ ]{0,80}? CANCELL?ED FOR\b")
_NO_ALERT = re.compile(r"\.\. ?(TSUNAMI INFORMATION BULLETIN|TSUNAMI [A-Z ]{0,30}CANCELLATION)")


def recognises(text: Text) -> bool:
    title = title_of(text)
    return bool(title and "BULLETIN" in title[0] and "PACIFIC TSUNAMI WARNING CENT" in text.words)


def read(text: Text) -> Message:
    words = text.words
    # NEAM has no level above a watch, and a Pacific watch also means that flooding is possible.
    statements = [
        Statement(
            Level.ADVISORY if found[2] == "ADVISORY" else Level.WATCH,
            found[1],
            list_at(words, found.end()),
        )
        for found in _IN_EFFECT.finditer(words)
    ]
    statements += [
        Statement(Level.INFORMATION, "CANCELLED", list_at(words, found.end()))
        for found in _CANCELLED.finditer(words)
    ]
    statements += [Statement(Level.INFORMATION, wording) for wording in _NO_ALERT.findall(words)]
    return assemble("ptwc-bulletin", text, statements, _Places(), [])


class _Places:
    """Only a country's first row names it."""

    country: str | None = None

    def __call__(self, label: str) -> tuple[str | None, str]:
        first, *rest = re.split(r" {2,}", label)
        if rest:
            self.country, name = countries.exactly(first), " ".join(rest)
        else:
            code, name = countries.split_off(label)
            self.country = code or self.country
        return self.country, name.replace("_", " ")
