"""Times the way from a submitted earthquake to its full draft, on a freshly started demo.

    python -m benchmarks.draft [--starts 3]

The exit status is 1 if a target is missed.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median

import httpx

from benchmarks.memory import peak_megabytes
from tests.waiting import wait_until

MOST_MEGABYTES = 500
LONGEST = {"Mediterranean": 0.5, "Atlantic": 1.5}
# Latitude, longitude and magnitude. The greatest, with the longest rupture, comes first.
EARTHQUAKES = {
    "Mediterranean": [(35.2, 23.2, 8.3), (37.9, 26.78, 7.0), (36.9, 3.7, 6.8), (37.2, 15.4, 7.4)],
    "Atlantic": [(36.0, -10.5, 8.6), (37.4, -19.0, 8.1), (36.3, -8.0, 7.2), (36.0, -10.6, 7.8)],
}
ARRIVALS = "ARRIVAL TIME LEVEL"  # The heading of the table that a full draft has.

Earthquake = dict[str, str | float]


@dataclass(frozen=True)
class Demo:
    pid: int
    client: httpx.Client


@contextmanager
def started_demo() -> Iterator[Demo]:
    """A new demo on SQLite, with the operator signed in for both pages and REST."""
    environment = os.environ.copy()
    for name in ("DATABASE_URL", "REDIS_URL"):
        environment.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        ready = Path(folder, "demo.json")
        command = [sys.executable, "-m", "twp_portal", "demo", "--port=0", f"--data-dir={folder}"]
        with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL) as process:
            try:
                wait_until(lambda: ready.exists() or process.poll() is not None, seconds=180)
                running = json.loads(ready.read_text())
                account = running["accounts"]["operator"]
                with httpx.Client(
                    base_url=running["url"],
                    headers={"Authorization": f"Bearer {account.pop('token')}"},
                    follow_redirects=True,
                    timeout=60,
                    trust_env=False,
                ) as client:
                    client.get("/sign-in/")
                    submit(client, "/sign-in/", account)
                    yield Demo(process.pid, client)
            finally:
                process.terminate()


def submit(client: httpx.Client, path: str, fields: Earthquake) -> httpx.Response:
    token = {"csrfmiddlewaretoken": client.cookies["csrftoken"]}
    return client.post(path, data=fields | token).raise_for_status()


def by_rest(client: httpx.Client, earthquake: Earthquake) -> str:
    new = {"mode": "live", "earthquake": earthquake}
    event = client.post("/api/v1/events/", json=new).raise_for_status().json()
    draft = client.post(f"/api/v1/events/{event['id']}/bulletins/", json={})
    return draft.raise_for_status().json()["text"]


def by_page(client: httpx.Client, earthquake: Earthquake) -> str:
    """The form leads to the event's page, which shows the draft."""
    return submit(client, "/events/new/", earthquake | {"mode": "live"}).text


Way = Callable[[httpx.Client, Earthquake], str]
WAYS: dict[str, Way] = {"REST": by_rest, "page": by_page}


def time_drafts(demo: Demo, way: Way, basin: str) -> Iterator[float]:
    for latitude, longitude, magnitude in EARTHQUAKES[basin]:
        origin = datetime.now(UTC) - timedelta(minutes=5)
        earthquake: Earthquake = {
            "time": f"{origin:%Y-%m-%d %H:%M:%S}",
            "latitude": latitude,
            "longitude": longitude,
            "depth_km": 15,
            "magnitude": magnitude,
        }
        started = time.perf_counter()
        text = way(demo.client, earthquake)
        yield time.perf_counter() - started
        if ARRIVALS not in text:
            raise RuntimeError(f"The draft for {earthquake} has no arrival times.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--starts", type=int, default=3, help="For each basin and way.")
    starts = parser.parse_args().starts
    if starts < 1:
        parser.error("--starts must be at least 1.")

    all_met = True
    print(f"{'':20}{'first':>8}{'later':>8}{'slowest':>9}{'target':>8}{'peak MB':>9}{'load':>6}")
    for basin, longest in LONGEST.items():
        for name, way in WAYS.items():
            first, later, memory = [], [], 0.0
            for _ in range(starts):
                with started_demo() as demo:
                    seconds = list(time_drafts(demo, way, basin))
                    memory = max(memory, peak_megabytes(demo.pid))
                first += seconds[:1]
                later += seconds[1:]
            slowest = max(first + later)
            is_met = slowest < longest and memory < MOST_MEGABYTES
            all_met &= is_met
            verdict = "met" if is_met else "MISSED"
            print(
                f"{f'{basin}, {name}':20}{median(first):8.3f}{median(later):8.3f}{slowest:9.3f}"
                f"{longest:8}{memory:9.0f}{os.getloadavg()[0]:6.1f}  {verdict}"
            )
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
