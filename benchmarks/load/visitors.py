"""People at the board, national centres and the public, each on a fixed timetable.

A request is timed from when it was due. None is skipped because the last was slow, except that a
poll rests as it does in static/js/polling.js.
"""

import asyncio
import html
import json
import re
import time
from collections import Counter, defaultdict
from collections.abc import AsyncIterator
from contextlib import closing
from random import Random

from benchmarks.load.cast import Cast
from benchmarks.load.client import PATIENCE, Reply, Routed, signed_in
from benchmarks.load.pools import Pools

STATUSES_A_SECOND = 50
PUBLIC_A_SECOND = 200
ON_DUTY = (0, 2)  # These two operators keep the event's page open, which has the board and more.
ARRIVAL_SECONDS = 60  # Over which the watchers open their pages.
POLL = re.compile(r'hx-get="([^"]+)"[^>]* hx-trigger="(load, )?every (\d+)s(, pulse)?')
SLOW_SECONDS, REST, LONGEST_REST = 1, 2, 6
STATUSES = ["no_threat", "watch", "warning", "all_clear"]


class Visitors:
    def __init__(
        self, pools: Pools, cast: Cast, event: int, bulletin: int, seconds: float, share: float
    ) -> None:
        """All are there from ``full_at``, and leave ``seconds`` later."""
        self.pools, self.cast, self.event = pools, cast, event
        self.watchers = cast.watchers[: round(len(cast.watchers) * share)]
        self.share = share
        self.unanswered = 0  # Status posts that may or may not have been stored.
        self.bulletin = bulletin  # Whose board is watched. It moves on with each issue.
        self.full_at = time.monotonic() + ARRIVAL_SECONDS
        self.ends_at = self.full_at + seconds
        self.dice = Random(2012)
        self.timings: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[str] = Counter()
        self.reported: list[dict] = []
        self.rested = 0
        self.board_gaps: list[float] = []  # From one answer to the next.

    async def come(self) -> None:
        async with asyncio.TaskGroup() as self.tasks:
            for number, session in enumerate(self.watchers):
                self.tasks.create_task(self._watch(number, session))
            senders = round(STATUSES_A_SECOND * self.share)
            for number in range(senders):
                self.tasks.create_task(self._report(self.cast.centres[number::senders]))
            public = ["/public/", f"/public/events/{self.event}/"]
            for number in range(round(PUBLIC_A_SECOND * self.share)):
                self.tasks.create_task(self._read(public[number % len(public)]))

    async def _watch(self, number: int, session: str) -> None:
        """Open the page, and poll whatever it says to, as often as it says."""
        await asyncio.sleep((ARRIVAL_SECONDS - PATIENCE) * number / len(self.watchers))
        path = f"/events/{self.event}/" if number in ON_DUTY else f"/bulletins/{self.bulletin}/"
        with closing(Routed(self.pools)) as connection:
            page = await self._ask("Pages", time.monotonic(), connection, path, signed_in(session))
        polls = POLL.findall(page.body.decode()) if page else []
        if not any(path.endswith("/board/") for path, *_ in polls):
            self.errors["A page without the board"] += 1
        for path, on_load, seconds, pulse in polls:
            headers = signed_in(session) | {"X-Fragment": "" if on_load else "unknown"}
            poll = self._poll(html.unescape(path), int(seconds), headers, may_rest=not pulse)
            self.tasks.create_task(poll)

    async def _poll(
        self, path: str, seconds: int, headers: dict[str, str], *, may_rest: bool
    ) -> None:
        rests_until = answered_at = time.monotonic()
        async for due, connection in self._every(seconds, time.monotonic()):
            if due < rests_until:
                self.rested += 1
                continue
            path = re.sub(r"^/bulletins/\d+/", f"/bulletins/{self.bulletin}/", path)
            asked_at = time.monotonic()
            reply = await self._ask("Polls", due, connection, path, headers)
            now = time.monotonic()
            if may_rest and now - asked_at > SLOW_SECONDS:
                rests_until = now + min(REST * (now - asked_at), LONGEST_REST)
            if reply:
                if path.endswith("/board/") and now >= self.full_at:
                    self.board_gaps.append(now - answered_at)
                answered_at = now
            shown = headers["X-Fragment"] or "unknown"
            headers["X-Fragment"] = reply.headers["x-fragment"] if reply else shown
        if path.endswith("/board/") and self.ends_at - answered_at > seconds:
            self.board_gaps.append(self.ends_at - answered_at)  # It was still waiting.

    async def _report(self, tokens: list[str]) -> None:
        path = f"/api/v1/events/{self.event}/warning-status/"
        async for due, connection in self._every(1, self.full_at):
            headers = {"Authorization": f"Bearer {self.dice.choice(tokens)}"}
            body = json.dumps({"status": self.dice.choice(STATUSES)})
            if reply := await self._ask("Status posts", due, connection, path, headers, body):
                self.reported.append(json.loads(reply.body) | json.loads(body))
            else:
                self.unanswered += 1

    async def _read(self, path: str) -> None:
        async for due, connection in self._every(1, self.full_at):
            await self._ask("Public pages", due, connection, path)

    async def _every(self, seconds: int, start: float) -> AsyncIterator[tuple[float, Routed]]:
        first = start + self.dice.uniform(0, seconds)
        with closing(Routed(self.pools)) as connection:
            for turn in range(int((self.ends_at - first) // seconds) + 1):
                due = first + turn * seconds
                await asyncio.sleep(due - time.monotonic())
                if time.monotonic() - due > PATIENCE:
                    self.errors["Too far behind to ask"] += 1
                else:
                    yield due, connection

    async def _ask(self, kind: str, due: float, connection: Routed, *request) -> Reply | None:
        try:
            reply = await connection.ask(*request)
        except (OSError, EOFError) as error:
            self.errors[f"{kind}: {type(error).__name__}"] += 1
            return None
        if reply.status not in (200, 201, 204):
            self.errors[f"{kind}: status {reply.status}"] += 1
            return None
        seconds = time.monotonic() - due
        if seconds > PATIENCE:
            self.errors[f"{kind}: late"] += 1
        if due >= self.full_at:
            self.timings[kind].append(seconds)
        return reply
