"""Times a broadcast from the issue call to the last message accepted, on PostgreSQL and Redis.

    python -m benchmarks.fanout [--quick] [--runs 5]

The exit status is 1 if a target is missed.
"""

import argparse
import os
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.fanout import rivals
from benchmarks.fanout.receiver import Receiver, receiving
from benchmarks.memory import peak_megabytes
from tests.faults.installation import Installation, installed
from tests.waiting import wait_until
from twp_portal.demo import receivers
from twp_portal.settings.base import CHANNEL_NAMES

MOST_TIMES_THE_FLOOR = {140: 2.0, 1400: 1.5}
LONGEST_REQUEST = 0.2
MOST_MEMORY_GROWTH = 1.1

PORTAL, REQUEST, FLOOR = "The portal", "  its issue request", "Bare smtplib pool"
SLOW_RIVALS = {"Apprise": rivals.with_apprise, "A task per recipient": rivals.task_per_recipient}

Timings = dict[str, list[float]]


def mailboxes(count: int) -> list[str]:
    return [f"duty{number}@centre.example" for number in range(count)]


def time_request(portal: Installation, draft: dict[str, str]) -> float:
    started = time.perf_counter()
    portal.issue(draft)
    return time.perf_counter() - started


def measure(portal: Installation, receiver: Receiver, size: int, runs: int, quick: bool) -> Timings:
    addresses, timings = mailboxes(size), defaultdict(list)
    portal.subscribe("email", addresses)

    def issue(draft: dict[str, str]) -> None:
        timings[REQUEST].append(time_request(portal, draft))

    def run(name: str, broadcast: Callable[[], object]) -> None:
        timings[name].append(receiver.time(addresses, broadcast))

    for _ in range(runs):  # In turns, so that other work on the machine weighs on both alike.
        draft = portal.draft()
        run(PORTAL, partial(issue, draft))
        wait_until(lambda: portal.states("email") == {"sent"})
        run(FLOOR, partial(rivals.bare_pool, receiver.port, addresses, draft["text"]))
    if not quick:
        for name, rival in SLOW_RIVALS.items():
            run(name, partial(rival, receiver.port, addresses, draft["text"]))
    return timings


def show(timings: Timings) -> None:
    for name, seconds in timings.items():
        spread = f"first {seconds[0]:.3f}, {min(seconds):.3f} to {max(seconds):.3f}"
        print(f"  {name:24}{median(seconds):7.3f} s  {spread if len(seconds) > 1 else ''}")


def holds(name: str, value: float, most: float) -> bool:
    print(f"  {name:24}{value:7.3f}    at most {most}: {'met' if value <= most else 'MISSED'}")
    return value <= most


def fan_out(receiver: Receiver, runs: int, quick: bool) -> list[bool]:
    verdicts, memory = [], []
    with ExitStack() as stack:
        relay = f"smtp://127.0.0.1:{receiver.port}?connections={rivals.CONNECTIONS}"
        portal = stack.enter_context(installed({"TWP_EMAIL_URL": relay}))
        if not quick:
            rivals.app.conf.broker_url = portal.redis.url.removesuffix("/0") + "/1"
            stack.enter_context(rivals.RivalWorker(portal.worker.environment))
        for size, most in MOST_TIMES_THE_FLOOR.items():
            print(f"{size} addresses, median of {runs} (load {os.getloadavg()[0]:.1f})")
            timings = measure(portal, receiver, size, runs, quick)
            show(timings)
            memory.append(peak_megabytes(portal.worker.process.pid))
            print(f"  {'Worker memory, peak':24}{memory[-1]:7.1f} MB")
            ratio = median(timings[PORTAL]) / median(timings[FLOOR])
            verdicts.append(holds("Times the floor", ratio, most))
            if size == min(MOST_TIMES_THE_FLOOR):
                verdicts.append(holds("Issue request", median(timings[REQUEST]), LONGEST_REQUEST))
    return [*verdicts, holds("Memory growth", memory[-1] / memory[0], MOST_MEMORY_GROWTH)]


def on_every_channel(runs: int) -> bool:
    """The issue request with the demo's faxes, telephones and networks beside the mailboxes."""
    unsettled = """
        SELECT 1 FROM dissemination_delivery
        WHERE attempts = 0 OR state = 'sending' OR (channel = 'sms' AND state = 'sent')
    """
    channels = "SELECT channel, count(*) FROM dissemination_delivery GROUP BY 1 ORDER BY 1"
    # A channel for which the demo has no receiver is still worded and queued, and sends nothing.
    unconnected = {f"TWP_{name.upper()}_URL": "none://" for name in CHANNEL_NAMES}
    with ExitStack() as stack:
        inbox = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        connected = receivers.start(inbox, "benchmark")
        portal = stack.enter_context(installed(unconnected | connected))
        portal.subscribe("webhook", [connected["TWP_DEMO_WEBHOOK"] + name for name in ("a", "b")])
        portal.subscribe("email", mailboxes(min(MOST_TIMES_THE_FLOOR)))
        print(f"Every channel, median of {runs} (load {os.getloadavg()[0]:.1f})")
        seconds = []
        for _ in range(runs):
            seconds.append(time_request(portal, portal.draft()))
            wait_until(lambda: not portal.postgres.query(unsettled), seconds=300)
        counts = [f"{name} {count // runs}" for name, count in portal.postgres.query(channels)]
    print(f"  Deliveries: {', '.join(counts)}")
    show({"The issue request": seconds})
    return holds("Issue request", median(seconds), LONGEST_REQUEST)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true", help="Leave out the two slow rivals.")
    parser.add_argument("--runs", type=int, default=5, help="Of the portal and of the floor.")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1.")
    with receiving() as receiver:
        verdicts = fan_out(receiver, options.runs, options.quick)
    verdicts.append(on_every_channel(options.runs))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
