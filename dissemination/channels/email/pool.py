"""Who may use a relay now: its connections, its limit, and whether it is worth waiting for."""

import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from smtplib import SMTP
from threading import Condition

from dissemination.channels.contract import TemporaryError

PROBE_SECONDS = 1  # How often one mail may try a relay that is down. The others fail at once.
CROWDED_SECONDS = 5  # How long a relay's own, lower limit is kept to.


@dataclass
class Turn:
    """One mail's use of the relay. A connection that is left here goes back to the pool."""

    connection: SMTP | None
    started: float = field(default_factory=time.monotonic)


class Pool:
    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.outage = ""  # Why the relay is down; empty while it is up.
        self._changed = Condition()
        self._idle: list[SMTP] = []
        self._waiting: deque[object] = deque()  # In order, since the most urgent mail comes first.
        self._busy = 0
        self._crowded_limit, self._crowded_until = limit, 0.0
        self._answered_at = self._next_probe = 0.0

    @contextmanager
    def turn(self) -> Iterator[Turn]:
        turn = self._wait()
        try:
            yield turn
        finally:
            with self._changed:
                self._busy -= 1
                if turn.connection and turn.connection.sock:
                    self._idle.append(turn.connection)
                self._changed.notify_all()

    def note_answer(self) -> None:
        with self._changed:
            self.outage, self._answered_at = "", time.monotonic()

    def note_failure(self, turn: Turn, problem: str) -> None:
        """Call the relay down, unless it was answering others while this turn waited in vain."""
        with self._changed:
            now = time.monotonic()
            if self._answered_at < (turn.started + now) / 2:
                self.outage, self._next_probe = problem, now + PROBE_SECONDS
                self._crowded_until = 0.0

    def make_do(self) -> bool:
        """Keep to the connections that other turns have. False if there are none to wait for."""
        with self._changed:
            others = self._busy - 1 + len(self._idle)
            if others:
                self._crowded_limit = min(others, self.limit)
                self._crowded_until = time.monotonic() + CROWDED_SECONDS
            return bool(others)

    def empty(self) -> list[SMTP]:
        with self._changed:
            idle, self._idle = self._idle, []
        return idle

    def _wait(self) -> Turn:
        with self._changed:
            self._waiting.append(ticket := object())
            self._changed.wait_for(
                lambda: self.outage or (self._waiting[0] is ticket and self._has_room())
            )
            self._waiting.remove(ticket)
            self._changed.notify_all()
            if self.outage:
                if time.monotonic() < self._next_probe or not self._has_room():
                    raise TemporaryError(self.outage)
                self._next_probe = time.monotonic() + PROBE_SECONDS
            self._busy += 1
            return Turn(self._idle.pop() if self._idle else None)

    def _has_room(self) -> bool:
        is_crowded = time.monotonic() < self._crowded_until
        return self._busy < (self._crowded_limit if is_crowded else self.limit)
