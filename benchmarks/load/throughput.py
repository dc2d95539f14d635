"""Requests a second of the public page, beside those of an empty view.

Each has one gunicorn process, so that the other core is left for asking.
"""

import asyncio
import time
from collections import defaultdict
from contextlib import ExitStack, closing
from statistics import median

from benchmarks.load.client import Connection
from benchmarks.load.figures import judge
from benchmarks.load.installation import Gunicorn
from tests.faults.installation import Installation, start_together

LEAST_SHARE = 0.7
ROUNDS = 5
CONNECTIONS = 16
MOST_SECONDS = 2
MOST_REQUESTS = 2000  # For each connection in a round.

PUBLIC, BARE = "The public page", "Empty view, no middleware"
CONTENDERS = {
    PUBLIC: ("twp_portal.wsgi:application", "/public/"),
    BARE: ("benchmarks.load.empty:bare()", "/"),
    "Empty view, portal's middleware": ("benchmarks.load.empty:with_middleware()", "/"),
}


def measure(portal: Installation) -> bool:
    environment = portal.web.environment | {"TWP_WEB_PROCESSES": "1"}
    rates = defaultdict(list)
    with ExitStack() as stack:
        servers = start_together(
            stack, [Gunicorn(environment, app) for app, _ in CONTENDERS.values()]
        )
        for _ in range(ROUNDS):  # In turns, so that other work on the machine weighs on all alike.
            for server, (name, (_, path)) in zip(servers, CONTENDERS.items(), strict=True):
                rates[name].append(asyncio.run(_rate(server.port, path)))
    print(f"Requests a second of one process, median of {ROUNDS}")
    for name, each in rates.items():
        print(f"  {name:34}{median(each):10.0f}    {min(each):.0f} to {max(each):.0f}")
    share = median(rates[PUBLIC]) / median(rates[BARE])
    return judge(
        "Share of the bare view's",
        f"{share:.1%}",
        f"at least {LEAST_SHARE:.0%}",
        share >= LEAST_SHARE,
    )


async def _rate(port: int, path: str) -> float:
    started = time.monotonic()
    askers = (_ask_until(started + MOST_SECONDS, port, path) for _ in range(CONNECTIONS))
    return sum(await asyncio.gather(*askers)) / (time.monotonic() - started)


async def _ask_until(deadline: float, port: int, path: str) -> int:
    answered = 0
    with closing(Connection(port)) as connection:
        while answered < MOST_REQUESTS and time.monotonic() < deadline:
            if (status := (await connection.ask(path)).status) != 200:
                raise RuntimeError(f"{path} answered {status}.")
            answered += 1
    return answered
