"""Puts the portal under load, with ten times the usual registry and ten years of history.

    python -m benchmarks.load [--only {rush,pages,public}] [--percent 100]

It starts its own servers, asks only them, and ends by itself after some minutes. The exit status
is 1 if a target is missed.
"""

import argparse
import os
import sys

from benchmarks.fanout.receiver import receiving
from benchmarks.load import mails, pages, rush, throughput
from benchmarks.load.installation import installed
from tests.faults.installation import Installation

COUNTED = {
    "agencies": "contacts_agency",
    "addresses": "contacts_address",
    "events": "bulletins_event",
    "bulletins": "bulletins_bulletin",
    "deliveries": "dissemination_delivery",
    "acknowledgements": "dissemination_acknowledgement",
}


def describe(portal: Installation) -> str:
    return ", ".join(
        f"{portal.postgres.query(f'SELECT count(*) FROM {table}')[0][0]:,} {name}"
        for name, table in COUNTED.items()
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", choices=["rush", "pages", "public"], help="Measure this alone.")
    parser.add_argument("--percent", type=int, default=100, help="Of the visitors in the rush.")
    options = parser.parse_args()
    if not 2 <= options.percent <= 100:
        parser.error("--percent must be from 2 to 100.")
    only, share = options.only, options.percent / 100
    print("Filling the database…", flush=True)
    with (
        receiving(mails.Logbook, mails.WholeMails) as receiver,
        installed(receiver.port) as (portal, pools, cast),
    ):
        print(f"{describe(portal)} (load {os.getloadavg()[0]:.1f})")
        alert = portal.draft()  # It is in force throughout.
        mails.issue(portal, alert)
        mails.await_the_last(portal)
        parts = {
            "rush": lambda: all(rush.measure(portal, pools, receiver, cast, alert["event"], share)),
            "pages": lambda: pages.measure(portal.web.port, cast),
            "public": lambda: throughput.measure(portal),
        }
        verdicts = [measure() for name, measure in parts.items() if only in (None, name)]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
