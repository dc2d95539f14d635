"""Compares arrival times with published and observed ones, and times the solver.

    python benchmarks/arrivals.py [FOLDER] [--by-event]

FOLDER holds ptwc_published.csv and observed.csv. The exit status is 1 if a target is missed.
"""

import argparse
import csv
import json
import math
import resource
import statistics
import sys
import time
from collections import defaultdict
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from forecast.basins import Basin
from forecast.coasts import locate
from forecast.travel_times import Source, minutes_to, solve, warm_up

SAMPLES = Path(__file__).resolve().parents[2] / "shared" / "samples" / "arrivals"
# An epicentre, and a box of south, west, north and east from which coastal points are drawn.
TIMED = {
    Basin.MEDITERRANEAN: (Source(35.2, 23.2, 8.3), (30, -6, 46, 36)),
    Basin.ATLANTIC: (Source(36.0, -10.5, 8.6), (14, -30, 70, 25)),
}


@dataclass(frozen=True)
class Comparison:
    event: str
    reference: float
    error: float  # Positive is late. A point that got no time is infinitely late.


@dataclass(frozen=True)
class Score:
    count: int
    median: float
    mean: float
    close: float
    bias: float
    latest: float

    def __str__(self) -> str:
        return (
            f"n={self.count:3}  median {self.median:4.1f}  mean {self.mean:4.1f}  "
            f"within 10 min or 5% {self.close:6.1%}  bias {self.bias:+5.1f}  "
            f"latest {self.latest:+5.1f}"
        )


def compare(path: Path, with_magnitude: bool) -> list[Comparison]:
    events = defaultdict(list)
    with path.open(newline="") as file:
        for row in csv.DictReader(file):
            magnitude = float(row["magnitude"]) if with_magnitude else None
            source = Source(float(row["source_lat"]), float(row["source_lon"]), magnitude)
            events[f"{row['origin_time']} M{row['magnitude']}", source].append(row)
    comparisons = []
    for (event, source), rows in events.items():
        # This call is all that the travel_times command computes.
        ours = minutes_to(source, [(float(r["latitude"]), float(r["longitude"])) for r in rows])
        for row, minutes in zip(rows, ours, strict=True):
            reference = float(row["minutes"])
            error = math.inf if minutes is None else minutes - reference
            comparisons.append(Comparison(event, reference, error))
    return comparisons


def score(comparisons: list[Comparison]) -> Score:
    errors = [each.error for each in comparisons]
    return Score(
        count=len(errors),
        median=statistics.median(map(abs, errors)),
        mean=statistics.fmean(map(abs, errors)),
        close=statistics.fmean(abs(c.error) <= max(10, 0.05 * c.reference) for c in comparisons),
        bias=statistics.median(errors),
        latest=max(errors),
    )


def report_accuracy(folder: Path, with_magnitude: bool, by_event: bool) -> bool:
    observed = compare(folder / "observed.csv", with_magnitude)
    groups = {
        "published": compare(folder / "ptwc_published.csv", with_magnitude),
        "observed, not 2004": [c for c in observed if not c.event.startswith("2004")],
        "observed, 2004": [c for c in observed if c.event.startswith("2004")],
    }
    print(f"Errors in minutes, {'with' if with_magnitude else 'without'} the magnitude")
    for name, group in groups.items():
        print(f"  {name:26}{score(group)}")
        for event in sorted({c.event for c in group}) if by_event else []:
            print(f"    {event:24}{score([c for c in group if c.event == event])}")
    published, gauges = score(groups["published"]), score(groups["observed, not 2004"])
    targets = {
        "published median at most 4 min": published.median <= 4,
        "at least 88% of published within 10 min or 5%": published.close >= 0.88,
        "observed mean at most 10 min": gauges.mean <= 10,
    }
    for target, met in targets.items():
        print(f"  {'met' if met else 'MISSED'}: {target}")
    return all(targets.values())


def coastal_points(basin: Basin, box: tuple[int, int, int, int]) -> list[tuple[float, float]]:
    random, points = np.random.default_rng(0), []
    while len(points) < 300:
        point = tuple(random.uniform(box[:2], box[2:]).tolist())
        position = locate(*point)
        if position.basin == basin and 0 < position.inland_km < 3:
            points.append(point)
    return points


def report_speed() -> None:
    started = time.perf_counter()
    warm_up()
    print(f"Warm-up: {time.perf_counter() - started:.2f} s")
    for basin, (source, box) in TIMED.items():
        points = coastal_points(basin, box)
        for run in ("first", "second"):
            started = time.perf_counter()
            times = solve(source, basin)
            isochrones = times.isochrones()
            reached = sum(times.minutes_at(*point) is not None for point in points)
            seconds = time.perf_counter() - started
            size = len(json.dumps([asdict(each) for each in isochrones])) / 1000
            print(
                f"{basin.label}, {run} event: {seconds:.2f} s, "
                f"{reached} of {len(points)} points reached, {size:.0f} kB of isochrones"
            )
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=SAMPLES)
    parser.add_argument("--by-event", action="store_true")
    options = parser.parse_args()
    report_speed()
    if not options.folder.is_dir():
        parser.error(f"there is no folder {options.folder}, so accuracy was not measured")
    met = [report_accuracy(options.folder, mag, options.by_event) for mag in (False, True)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
