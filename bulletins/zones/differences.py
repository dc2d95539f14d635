"""How some forecasts for one earthquake differ (Service Definition, paragraph 30)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import median

from bulletins.zones.terms import Category, Zone, ZoneThreat
from common.phrases import Words


@dataclass(frozen=True)
class Entry:
    """One provider's forecast."""

    provider: str
    basis: Words  # Which bulletin or file it is.
    zones: Sequence[ZoneThreat]

    @property
    def threatened(self) -> int:
        return sum(each.is_threat for each in self.zones)


@dataclass(frozen=True)
class Line:
    zone: Zone
    answers: list[ZoneThreat | None]  # By entry. None where it has not assessed the zone.

    @property
    def is_disputed(self) -> bool:
        return len({each.is_threat for each in self.answers if each}) > 1

    @property
    def heights(self) -> list[float]:
        found = (each.heights.max_beach for each in self.answers if each)
        return [metres for metres in found if metres is not None]

    @property
    def spread_m(self) -> float | None:
        return max(self.heights) - min(self.heights) if len(self.heights) > 1 else None


@dataclass(frozen=True, kw_only=True)
class Pair:
    """Only zones that both have assessed count."""

    one: Entry
    other: Entry
    both: int
    only_one: int
    only_other: int
    ratios: list[float]  # Of the first's max_beach to the other's, where either sees a threat.

    @property
    def median_ratio(self) -> float | None:
        return median(self.ratios) if self.ratios else None

    @property
    def within_twofold(self) -> int:
        return sum(0.5 <= ratio <= 2 for ratio in self.ratios)


def lines(entries: Sequence[Entry]) -> list[Line]:
    """The zones that any entry has under threat, the disputed ones first."""
    found: dict[tuple[str, str], Line] = {}
    for n, entry in enumerate(entries):
        for each in entry.zones:
            key = each.zone.id, each.zone.country
            line = found.setdefault(key, Line(each.zone, [None] * len(entries)))
            if each.category is not Category.NOT_ASSESSED:
                line.answers[n] = each
    return sorted(
        (line for line in found.values() if any(each and each.is_threat for each in line.answers)),
        key=lambda line: (not line.is_disputed, line.zone.country_name, line.zone.name),
    )


def pairs(entries: Sequence[Entry]) -> list[Pair]:
    table = lines(entries)
    found = []
    for a, b in combinations(range(len(entries)), 2):
        shared = [
            (one, other)
            for line in table
            if (one := line.answers[a]) and (other := line.answers[b])
            if one.is_threat or other.is_threat
        ]
        found.append(
            Pair(
                one=entries[a],
                other=entries[b],
                both=sum(one.is_threat and other.is_threat for one, other in shared),
                only_one=sum(not other.is_threat for _, other in shared),
                only_other=sum(not one.is_threat for one, _ in shared),
                ratios=[
                    one.heights.max_beach / other.heights.max_beach
                    for one, other in shared
                    if one.heights.max_beach is not None and other.heights.max_beach
                ],
            )
        )
    return found
