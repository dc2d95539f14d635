"""Enough of a wave record to tell T2 and T4 for any threshold, without another run."""

from collections.abc import Iterable
from dataclasses import dataclass

LOWEST_THRESHOLD_M = 0.05
LULL_MINUTES = 60  # A last crest this close to the end of a record may not be the last.

Swing = tuple[int, float]  # Minutes after the origin, and metres at the beach.


@dataclass(frozen=True)
class Envelope:
    rising: list[Swing]  # Each crest or trough larger than all before it, the earliest first.
    falling: list[Swing]  # Each crest higher than all after it, the latest first.
    until: int  # When the record ends.

    @classmethod
    def of(cls, swings: Iterable[Swing], crests: Iterable[Swing], until: int) -> "Envelope":
        return cls(_records(sorted(swings)), _records(sorted(crests, reverse=True)), until)

    @classmethod
    def worst_of(cls, places: list["Envelope"]) -> "Envelope":
        return cls.of(
            (swing for place in places for swing in place.rising),
            (crest for place in places for crest in place.falling),
            min(place.until for place in places),
        )

    def first_at(self, threshold_m: float) -> int | None:
        return next((minute for minute, metres in self.rising if metres >= threshold_m), None)

    def last_at(self, threshold_m: float) -> int | None:
        return next((minute for minute, metres in self.falling if metres >= threshold_m), None)

    def is_ongoing_at(self, threshold_m: float) -> bool:
        last = self.last_at(threshold_m)
        return last is not None and self.until - last < LULL_MINUTES


def _records(swings: Iterable[Swing]) -> list[Swing]:
    kept: list[Swing] = []
    for minute, metres in swings:
        if metres >= LOWEST_THRESHOLD_M and not (kept and metres <= kept[-1][1]):
            if kept and kept[-1][0] == minute:
                kept.pop()
            kept.append((minute, metres))
    return kept
