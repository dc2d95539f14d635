"""Answers that many people want at once are made once a second by each process.

Django's cache is no help here, because it is kept in the database that the copies are to spare.
"""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from threading import RLock
from typing import Generic, TypeVar

FRESH_SECONDS = 1
GRACE_SECONDS = 1  # While one thread renews a copy, the others serve it for this much longer.
REST = 30  # Where its maker allows, a copy lasts this many times as long as it took to make.
MOST_COPIES = 500

Copy = TypeVar("Copy")


class _Slot(Generic[Copy]):
    def __init__(self) -> None:
        self.held: tuple[float, Copy] | None = None  # With the time until which it is fresh.
        self.renewing = RLock()

    def fresh_at(self, moment: float) -> Copy | None:
        held = self.held
        return held[1] if held and moment < held[0] else None

    @contextmanager
    def turn(self) -> Iterator[Copy | None]:
        asked_at = time.monotonic()
        if (copy := self.fresh_at(asked_at)) is not None:
            yield copy
            return
        stale = self.fresh_at(asked_at - GRACE_SECONDS)
        if not self.renewing.acquire(blocking=stale is None):
            yield stale
            return
        try:
            yield self.fresh_at(asked_at)  # Another thread may have renewed it during the wait.
        finally:
            self.renewing.release()

    def get(self, make: Callable[[], Copy], longest: float) -> Copy:
        with self.turn() as copy:
            if copy is None:
                started_at = time.monotonic()
                copy = make()
                earned = min(REST * (time.monotonic() - started_at), longest)
                self.held = started_at + max(FRESH_SECONDS, earned), copy
            return copy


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

    @contextmanager
    def turn(self, key: Hashable) -> Iterator[Copy | None]:
        """The copy, or None for the one thread at a time that is to go and renew it.

        This is for a caller with a long way to ``get``. If a whole crowd set out on that way
        whenever a copy expired, a busy server would never catch up.
        """
        if (slot := self._slots.get(key)) is None:
            yield None
        else:
            with slot.turn() as copy:
                yield copy

    def forget(self) -> None:
        self._slots.clear()
