"""The text of the North-eastern Atlantic and Mediterranean system (Users Guide §4.7)."""

import re
from dataclasses import replace
from functools import partial

from bulletins.incoming import countries, type_lines
from bulletins.incoming.message import Message
from bulletins.incoming.text.assembling import Statement, assemble
from bulletins.incoming.text.header import title_of
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.lists import list_at, read_areas
from bulletins.levels import Level
from bulletins.regions.neam import TypeLine

_LEVELS: dict[str, Level] = {
    **dict.fromkeys(map(str, TypeLine), Level.INFORMATION),
    TypeLine.WATCH: Level.WATCH,
    TypeLine.WATCH_ONGOING: Level.WATCH,
    TypeLine.ADVISORY: Level.ADVISORY,
    TypeLine.ADVISORY_ONGOING: Level.ADVISORY,
    TypeLine.TEST: Level.NONE,
}
_KNOWN = "|".join(sorted(TypeLine, key=len, reverse=True))
_APPLIES = r"THIS \w+ APPLIES TO\b"
# Any wording counts between two ellipses, so that an unknown line is reported and not overlooked.
_TYPE_LINE = re.compile(
    rf"\.\. ?((?:[A-Z]+ ){{0,2}}TSUNAMI(?: [A-Z]+){{1,4}}?) ?(?=\.\.| {_APPLIES})"
    rf"|\b({_KNOWN})(?=[ .]{{1,8}}{_APPLIES})"
    rf"|\.\. ?({_KNOWN})$"
    rf"|\.\. ?((?:\w+ ){{0,4}}\w+) ?(?=\.\.[ .]{{0,6}}{_APPLIES})"  # TSUNAMI may be misspelt too.
)
_PART = re.compile(r"\bPART ([1-9]\d{0,2}) OF ([1-9]\d{0,2})\b")
_RETRACTION = re.compile(r"MESSAGES? NUMBER (\d{1,6})(?: TO \d+)? (?:WAS|WERE) ISSUED IN ERROR")


def recognises(text: Text) -> bool:
    return title_of(text) is not None


def read(text: Text) -> Message:
    warnings: list[str] = []
    statements, unread = _statements(text.words, warnings)
    message = assemble("neam", text, statements, partial(_place, warnings=warnings), warnings)
    if unread:
        areas = [area for listed in unread for area in read_areas(listed, Level.NONE, "", [])]
        codes = sorted({area.country for area in areas if area.country})
        message = replace(message, has_unread_level=True, unread_countries=tuple(codes))
    if part := _PART.search(text.words):
        message = replace(message, parts=int(part[2]), parts_read=(int(part[1]),))
    if retraction := _RETRACTION.search(text.words):
        message = replace(message, retracts=int(retraction[1]))
    return message


def _statements(words: str, warnings: list[str]) -> tuple[list[Statement], list[str]]:
    """Return what is stated, and the lists whose level cannot be told."""
    lines = [
        (line, wording)
        for line in _TYPE_LINE.finditer(words)
        if "TSUNAMI" in (wording := "".join(line.groups(""))) or type_lines.meant_by(wording)
    ]
    starts = [*(line.start() for line, _ in lines), len(words)]
    statements, unread = [], _lists(words[: starts[0]])
    if unread and lines:
        warnings.append("Its first list has no type line, and is left out.")
    for (line, wording), end in zip(lines, starts[1:], strict=True):
        listed, *further = _lists(words[line.end() : end]) or [""]
        unread += further
        meant = type_lines.meant_by(wording)
        if meant is None:
            warnings.append(f"“{wording}” is none of the ten type lines. Its areas are left out.")
            unread.append(listed)
            continue
        if meant != wording:
            warnings.append(f"“{wording}” is read as {meant}.")
        if further:
            warnings.append(f"A second list after “{wording}” has no type line, and is left out.")
        statements.append(Statement(_LEVELS[meant], meant, listed))
    return statements, unread


def _lists(words: str) -> list[str]:
    return [list_at(each) for each in re.split(_APPLIES, words)[1:]]


def _place(label: str, warnings: list[str]) -> tuple[str | None, str]:
    """COUNTRY - PLACE, or PLACE - COUNTRY as KOERI has it."""
    label = " ".join(label.split())
    first, _, after = label.partition(" - " if " - " in label else "-")
    before, _, last = label.rpartition(" - ")
    if before and countries.exactly(last) and not countries.exactly(first):
        return countries.exactly(last), before
    if after and (code := countries.country_of(first, warnings)):
        return code, after.strip()
    return countries.split_off(label)
