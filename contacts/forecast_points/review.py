"""The checks that every point passes, whether it was uploaded, typed or dragged. No database."""

import unicodedata
from bisect import bisect
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from anyascii import anyascii

from common.errors import InputError
from common.numbers import quoted
from common.phrases import Words, joined, phrase, words_of
from contacts.country_names import country_words
from contacts.forecast_points.corrections import Correction, Surroundings, suggest
from contacts.forecast_points.doubts import doubt
from contacts.forecast_points.positions import Position, at
from contacts.forecast_points.shore import Coasts
from contacts.point_files import Entry

LONGEST_NAME = 60
# A file with more mistakes than this has one cause, which the first rows show.
MOST_CORRECTED = 100


@dataclass
class Finding:
    """What the checks made of one entry. ``position`` is as typed, if that could be read."""

    entry: Entry
    name: str
    position: Position | None = None
    errors: list[Words] = field(default_factory=list)
    """Why no position can make this row a point."""
    doubts: list[Words] = field(default_factory=list)
    misplaced: bool = False
    corrections: list[Correction] = field(default_factory=list)

    @property
    def is_sound(self) -> bool:
        return not (self.errors or self.doubts)

    @property
    def can_be_kept(self) -> bool:
        return self.position is not None and not self.errors

    @property
    def positions(self) -> list[Position]:
        """Where the point may be stored, likeliest first."""
        typed = [self.position] if self.position and self.can_be_kept else []
        return [correction.position for correction in self.corrections] + typed

    @property
    def problem(self) -> str:
        return " ".join(map(str, self.errors + self.doubts))

    @property
    def message(self) -> str:
        if not self.corrections:
            return self.problem
        first, *others = map(str, self.corrections)
        said = [self.problem, phrase("Likely correction: {correction}.", correction=first)]
        if others:
            said.append(phrase("Otherwise {others}.", others=joined(phrase(" or "), others)))
        return " ".join(map(str, said))


def name_key(name: str) -> str:
    """Bulletins print names in plain letters, so accents and case do not tell two apart."""
    return anyascii(tidy_name(name)).casefold()


def tidy_name(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def review(
    entries: Sequence[Entry],
    country: str = "",
    *,
    attributions: Mapping[str, str] | None = None,
    stored: Mapping[str, Position] | None = None,
) -> list[Finding]:
    """Check each entry. ``stored`` has the country's points by ``name_key``.

    What is stored already has been accepted once, and is not questioned again.
    """
    known, stored = Coasts(attributions), stored or {}
    findings = [_check(entry, country, known, stored) for entry in entries]
    _note_repeats(findings, country, stored)
    sound = {n: each.position for n, each in enumerate(findings) if each.position and each.is_sound}
    usual = country or _usual_country(list(sound.values()), known)
    places = list(sound)
    misplaced = [(n, each) for n, each in enumerate(findings) if each.misplaced and not each.errors]
    for place, finding in misplaced[:MOST_CORRECTED]:
        after = bisect(places, place)
        beside = [sound[n] for n in places[max(after - 1, 0) : after + 1]]
        own = country or finding.entry.country_code or usual
        around = Surroundings(known, own, beside or _closest(finding, stored))
        finding.corrections = suggest(finding.entry, finding.position, around)
    return findings


def _check(entry: Entry, country: str, known: Coasts, stored: Mapping[str, Position]) -> Finding:
    finding = Finding(entry, tidy_name(entry.name))
    if problem := entry.problem or _name_problem(finding.name):
        finding.errors.append(problem)
    if entry.country_problem:
        finding.doubts.append(entry.country_problem)
    elif country and entry.country_code not in ("", country):
        finding.doubts.append(
            phrase(
                "The file lists it under {country_code}.",
                country_code=country_words(entry.country_code),
            )
        )
    if entry.problem:
        return finding
    try:
        finding.position = at(*entry.position())
    except InputError as error:
        odd: Words = words_of(error)
    else:
        if stored.get(name_key(finding.name)) == finding.position:
            return finding
        odd = doubt(finding.position, country or entry.country_code, known)
    if odd:
        finding.doubts.append(odd)
        finding.misplaced = True
    return finding


def _name_problem(name: str) -> Words:
    if not name:
        return phrase("The name is missing.")
    if len(name) > LONGEST_NAME:
        return phrase(
            "The name has {count} characters, and the limit is {longest_name}.",
            count=len(name),
            longest_name=LONGEST_NAME,
        )
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in name):
        return phrase("The name contains a control character. Type it again.")
    if "\N{REPLACEMENT CHARACTER}" in name:
        return phrase("A letter of the name is damaged. Type it again, and save the file as UTF-8.")
    return ""


def _note_repeats(findings: list[Finding], country: str, stored: Mapping[str, Position]) -> None:
    names: dict[tuple[str, str], Finding] = {}
    positions: dict[Position, Finding] = {}
    for each in (finding for finding in findings if not finding.errors):
        key = name_key(each.name)
        first = names.setdefault((country or each.entry.country_code, key), each)
        if first is not each:
            each.errors.append(phrase("Row {row} has the same name.", row=first.entry.row))
        elif each.position:
            twin = positions.setdefault(each.position, each)
            if twin is not each and stored.get(key) != each.position:
                each.doubts.append(
                    phrase("It has the same position as {twin}.", twin=quoted(twin.name))
                )


def _usual_country(positions: list[Position], known: Coasts) -> str:
    """The country of most of a list. It guides corrections, but is too weak to raise a doubt."""
    for country, count in Counter(map(known.country_at, positions)).most_common(1):
        if count > len(positions) * 2 / 3:
            return country
    return ""


def _closest(finding: Finding, stored: Mapping[str, Position]) -> list[Position]:
    """A point on its own has for neighbour its former self, or else the nearest stored point."""
    if former := stored.get(name_key(finding.name)):
        return [former]
    if (typed := finding.position) is None:
        return []
    return sorted(stored.values(), key=typed.km_to)[:1]
