"""Answers that many people want at once are made once a second by each process.

Django's cache is no help here, because it is kept in the database that the copies are to spare.
"""

import time
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

FRESH_SECONDS = 1
GRACE_SECONDS = 1  # While one thread renews a copy, the others serve it for this much longer.
REST = 30  # Where its maker allows, a copy lasts this many times as long as it took to make.
MOST_COPIES = 500

Copy = TypeVar("Copy")


class _Slot(Generic[Copy]):
    def __init__(self) -> None:
        self.held: tuple[float, Copy] | None = None  # With the time until which it is fresh.
        self.renewing = Lock()

    def usable(self) -> Copy | None:
        grace = GRACE_SECONDS if self.renewing.locked() else 0
        held = self.held
        return held[1] if held and time.monotonic() < held[0] + grace else None

    def get(self, make: Callable[[], Copy], longest: float) -> Copy:
        if (copy := self.usable()) is not None:
            return copy
        asked_at = time.monotonic()
        with self.renewing:
            # Another thread may have renewed it during the wait.
            if self.held is None or self.held[0] <= asked_at:
                started_at = time.monotonic()
                copy = make()
                earned = min(REST * (time.monotonic() - started_at), longest)
                self.held = started_at + max(FRESH_SECONDS, earned), copy
            return self.held[1]


class Copies(Generic[Copy]):
    def __init__(self) -> None:
        self._slots: dict[Hashable, _Slot[Copy]] = {}

    def __len__(self) -> int:
        return len(self._slots)

    def get(self, key: Hashable, make: Callable[[], Copy], *, longest: float = 0) -> Copy:
        """One that is slow to make, as on a busy server, stays fresh for up to ``longest``."""
        if (slot := self._slots.get(key)) is None:
            if len(self) >= MOST_COPIES:
                self.forget()  # None is worth more than a moment.
            slot = self._slots.setdefault(key, _Slot())
        return slot.get(make, longest)

    def at_hand(self, key: Hashable) -> Copy | None:
        slot = self._slots.get(key)
        return slot.usable() if slot else None

    def forget(self) -> None:
        self._slots.clear()
