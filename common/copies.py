"""Answers that many people want at once are made once a second by each process.

Django's cache is no help here, because it is kept in the database that the copies are to spare.
"""

import time
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

FRESH_SECONDS = 1
USABLE_SECONDS = 2  # While one thread renews a copy, the others serve it up to this age.
MOST_COPIES = 500

Copy = TypeVar("Copy")


class _Slot(Generic[Copy]):
    def __init__(self) -> None:
        self.held: tuple[float, Copy] | None = None  # With the time at which its making began.
        self.renewing = Lock()

    def usable(self) -> Copy | None:
        seconds = USABLE_SECONDS if self.renewing.locked() else FRESH_SECONDS
        held = self.held
        return held[1] if held and time.monotonic() - held[0] < seconds else None

    def get(self, make: Callable[[], Copy]) -> Copy:
        if (copy := self.usable()) is not None:
            return copy
        asked_at = time.monotonic()
        with self.renewing:
            # Another thread may have renewed it during the wait.
            if self.held is None or self.held[0] < asked_at - FRESH_SECONDS:
                self.held = time.monotonic(), make()
            return self.held[1]


class Copies(Generic[Copy]):
    def __init__(self) -> None:
        self._slots: dict[Hashable, _Slot[Copy]] = {}

    def __len__(self) -> int:
        return len(self._slots)

    def get(self, key: Hashable, make: Callable[[], Copy]) -> Copy:
        if (slot := self._slots.get(key)) is None:
            if len(self) >= MOST_COPIES:
                self.forget()  # None is worth more than a second.
            slot = self._slots.setdefault(key, _Slot())
        return slot.get(make)

    def at_hand(self, key: Hashable) -> Copy | None:
        slot = self._slots.get(key)
        return slot.usable() if slot else None

    def forget(self) -> None:
        self._slots.clear()
