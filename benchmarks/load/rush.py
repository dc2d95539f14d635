"""Bulletins are issued on an idle portal, and then while everybody is on it."""

import asyncio
import time
from collections import Counter
from datetime import datetime
from statistics import median

from benchmarks.fanout.receiver import Receiver
from benchmarks.load import mails
from benchmarks.load.cast import Cast
from benchmarks.load.client import PATIENCE
from benchmarks.load.figures import judge, p95
from benchmarks.load.mails import Broadcast
from benchmarks.load.pools import Pools
from benchmarks.load.visitors import Visitors
from tests.faults.installation import Installation

BULLETINS = 3
SECONDS_APART = 20
MOST_TIMES_IDLE = 1.5

STORED = """
    SELECT status.country_id, acronym, status, created_at FROM bulletins_warningstatus status
    JOIN contacts_agency agency ON agency.id = agency_id WHERE event_id = %s
"""
STANDING = """
    SELECT standing.country_id, created_at FROM bulletins_standingstatus standing
    JOIN bulletins_warningstatus report ON report.id = report_id WHERE standing.event_id = %s
"""


def measure(
    portal: Installation, pools: Pools, receiver: Receiver, cast: Cast, event: int, share: float
) -> list[bool]:
    idle = []
    for _ in range(BULLETINS):
        idle.append(mails.issue(portal, _supplement(portal, event)))
        mails.await_the_last(portal)
    seconds = BULLETINS * SECONDS_APART
    visitors = Visitors(pools, cast, event, idle[-1].bulletin, seconds, share)
    used = time.process_time()
    busy = asyncio.run(_rush(portal, visitors))
    used = time.process_time() - used
    time.sleep(PATIENCE)  # For requests that were given up on.
    mails.await_the_last(portal)

    print(
        f"{len(visitors.watchers)} at the board for {seconds} s (asking took {used:.0f} s of CPU)"
    )
    for kind, timings in visitors.timings.items():
        print(
            f"  {kind:14}{len(timings) / seconds:5.0f} a second, median {median(timings):.3f} s, "
            f"95% within {p95(timings):.3f} s, slowest {max(timings):.3f} s"
        )
    gaps = visitors.board_gaps
    print(
        f"  {visitors.rested} polls left out by resting pages. A board was renewed after a median "
        f"of {median(gaps):.1f} s, and {max(gaps):.1f} s at most"
    )
    for error, count in visitors.errors.items():
        print(f"  {count} × {error}")
    medians, outcomes = [], []
    for name, broadcasts in {"idle": idle, "under load": busy}.items():
        own = [mails.outcome(portal, receiver, each) for each in broadcasts]
        requests = ", ".join(f"{each.request_seconds:.2f}" for each in broadcasts)
        spread = ", ".join(f"{each.seconds:.2f}" for each in own)
        print(f"  Fan-out {name}: {spread} s, of which the issue request {requests} s")
        medians.append(median(each.seconds for each in own))
        outcomes += own
    ratio, errors = medians[1] / medians[0], visitors.errors.total()
    sent, astray = sum(each.mails for each in outcomes), sum(each.astray for each in outcomes)
    lost = _statuses_astray(portal, visitors)
    return [
        judge("Errors", str(errors), "none", not errors),
        judge(f"Mails astray, of {sent}", str(astray), "none", not astray),
        judge(f"Statuses astray, of {len(visitors.reported)}", str(lost), "none", not lost),
        judge(
            "Fan-out, in times idle",
            f"{ratio:.2f}",
            f"at most {MOST_TIMES_IDLE}",
            ratio <= MOST_TIMES_IDLE,
        ),
    ]


def _supplement(portal: Installation, event: int) -> dict:
    return portal.post(f"events/{event}/bulletins/", {"kind": "ongoing"})


async def _rush(portal: Installation, visitors: Visitors) -> list[Broadcast]:
    coming, broadcasts = asyncio.create_task(visitors.come()), []
    for number in range(BULLETINS):
        await asyncio.sleep(visitors.full_at + (number + 0.25) * SECONDS_APART - time.monotonic())
        draft = await asyncio.to_thread(_supplement, portal, visitors.event)
        broadcasts.append(await asyncio.to_thread(mails.issue, portal, draft))
        visitors.bulletin = draft["id"]
    await coming
    return broadcasts


def _statuses_astray(portal: Installation, visitors: Visitors) -> int:
    """Every accepted report must be stored once, and each country's last one must stand."""
    accepted = Counter(
        (
            each["country"],
            each["agency"],
            each["status"],
            datetime.fromisoformat(each["reported_at"]),
        )
        for each in visitors.reported
    )
    stored = Counter(portal.postgres.query(STORED, visitors.event))
    last = {country: at for country, _, _, at in sorted(stored, key=lambda each: each[-1])}
    standing = set(portal.postgres.query(STANDING, visitors.event))
    surplus = max((stored - accepted).total() - visitors.unanswered, 0)
    return (accepted - stored).total() + surplus + len(last.items() - standing)
