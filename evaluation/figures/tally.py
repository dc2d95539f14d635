"""Makes figures that remember which rows they came from."""

import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

from evaluation.figures.rows import Basis
from evaluation.figures.tree import Count, Over, Spread

Item = TypeVar("Item")


@dataclass(frozen=True)
class Tally(Generic[Item]):
    """Some of the rows, each with its position among all of them."""

    over: Over
    items: dict[int, Item]
    basis: Callable[[Item], Basis]

    @classmethod
    def of(cls, over: Over, items: Sequence[Item], basis: Callable[[Item], Basis]) -> Self:
        return cls(over, dict(enumerate(items)), basis)

    def where(self, holds: Callable[[Item], object]) -> Self:
        return replace(self, items={n: item for n, item in self.items.items() if holds(item)})

    def on(self, basis: Callable[[Item], Basis]) -> Self:
        return replace(self, basis=basis)

    def total(self, key: str, label: str) -> Count:
        return Count(
            key=key,
            label=label,
            basis=self._basis(),
            over=self.over,
            members=tuple(self.items),
            value=len(self.items),
        )

    def share(self, key: str, label: str, holds: Callable[[Item], object]) -> Count:
        part = self.where(holds).total(key, label)
        return replace(part, of=len(self.items), basis=self._basis())

    def spread(self, key: str, label: str, seconds_of: Callable[[Item], float | None]) -> Spread:
        found = {n: s for n, item in self.items.items() if (s := seconds_of(item)) is not None}
        seconds = tuple(found.values())
        return Spread(
            key=key,
            label=label,
            basis=combined(self.basis(self.items[n]) for n in found),
            over=self.over,
            members=tuple(found),
            seconds=seconds,
            min_s=min(seconds, default=None),
            median_s=round(statistics.median(seconds), 3) if seconds else None,
            mean_s=round(statistics.fmean(seconds), 3) if seconds else None,
            max_s=max(seconds, default=None),
        )

    def _basis(self) -> Basis:
        return combined(map(self.basis, self.items.values()))


def combined(bases: Iterable[Basis]) -> Basis:
    known = set(bases) - {Basis.NONE}
    return Basis.MIXED if len(known) > 1 else next(iter(known), Basis.NONE)
