"""Compares wave heights with measured ones, and times the kernel beside plain NumPy.

    python benchmarks/wave_heights.py [FOLDER] [--only speed|accuracy] [--by-gauge]

FOLDER holds arrivals/observed.csv and sealevel/chile2010_dart32412.txt. The exit status is 1 if a
target is missed, or if the accuracy that the portal states is not the one measured.
"""

import argparse
import csv
import math
import resource
import statistics
import sys
import time
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from forecast.grids import Grid, load_grid
from forecast.waves import accuracy
from forecast.waves.equations import Ocean, set_up
from forecast.waves.faults import fault_of
from forecast.waves.propagation import propagate
from forecast.waves.sea_surface import initial_surface
from forecast.waves.simulation import simulate
from forecast.waves.terms import Mechanism, Order, Quake

SAMPLES = Path(__file__).resolve().parents[2] / "shared" / "samples"
# The file gives neither depth nor mechanism, so every earthquake gets this and the worst case.
DEPTH_KM = 20
CHILE_2010, DART_32412 = Quake(-36.12, -72.90, DEPTH_KM, 8.8), (-17.975, -86.392)
DART_SHAKEN_SECONDS = 3600  # Until then the record shows seismic waves.
# The great earthquake of 2012 was strike-slip. A nominal mechanism shows what knowing that is
# worth. It does not count towards the accuracy.
STRIKE_SLIP = {"2012-04-11T08:38Z": Mechanism(strike=20, dip=75, rake=0)}
SUMATRA_2004 = Quake(3.316, 95.854, DEPTH_KM, 9.1)


@dataclass(frozen=True)
class Comparison:
    name: str
    observed: float
    modelled: float
    minutes_late: float

    @property
    def ratio(self) -> float:
        return self.modelled / self.observed

    @property
    def is_close(self) -> bool:
        return 0.5 <= self.ratio <= 2


def timed(work):
    wall, cpu = time.perf_counter(), time.process_time()
    result = work()
    return result, time.perf_counter() - wall, time.process_time() - cpu


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def in_plain_numpy(ocean: Ocean, surface: np.ndarray, steps: int) -> np.ndarray:
    """The same scheme, also in float32 and in place, on whole arrays."""
    water, _ = set_up(ocean, surface)
    level, east, north = water.surface, water.east, water.north
    by_row, by_column = water.row_damping[:, None], water.column_damping
    damping, per_area = by_row * by_column, water.per_area[1:, None]
    for _ in range(steps):
        east[:, :-1] += water.east_gain[:, :-1] * (level[:, :-1] - level[:, 1:])
        east *= by_column
        north[:-1] += water.north_gain[:-1] * (level[:-1] - level[1:])
        north *= by_row
        level[1:, 1:] -= (east[1:, 1:] - east[1:, :-1] + north[1:, 1:] - north[:-1, 1:]) * per_area
        level *= damping
        np.maximum(water.peak, level, out=water.peak)
    return water.peak[1:-1, 1:-1]


def report_speed() -> dict[str, bool]:
    globe = load_grid(None)
    # The Indian Ocean: 60°S to 30°N, and 20°E to 150°E.
    grid = Grid(globe.depth[300:1201, 2000:3301], 300 * globe.step, 2000 * globe.step, globe.step)
    ocean, surface = Ocean(grid, is_open=True), initial_surface(fault_of(SUMATRA_2004), grid)
    propagate(ocean, surface, 1)  # Compiles.
    run, wall, cpu = timed(lambda: propagate(ocean, surface, 12 * 3600))
    steps = len(run.levels) - 1
    peak, numpy_wall, numpy_cpu = timed(lambda: in_plain_numpy(ocean, surface, steps))
    difference = float(abs(peak - run.peak).max())
    print(f"12 hours of the Indian Ocean at 6′: {grid.depth.size:,} cells, {steps} steps")
    print(f"  kernel {wall:5.2f} s, {cpu:5.2f} s of CPU")
    print(f"  NumPy  {numpy_wall:5.2f} s, {numpy_cpu:5.2f} s of CPU")
    print(f"  {numpy_wall / wall:.1f} times as fast, {numpy_cpu / cpu:.1f} by CPU time")
    print(f"  highest crests differ by at most {difference * 1000:.3f} mm")
    print(f"  peak memory {peak_megabytes():.0f} MB")
    return {
        "at least 8 times as fast as NumPy": numpy_wall / wall >= 8,
        "the same crests as NumPy, to 1 mm": difference < 0.001,
    }


def compare(quake: Quake, rows: list[dict[str, str]]) -> list[Comparison]:
    # This call is all that the wave_heights command computes.
    places = [(float(row["latitude"]), float(row["longitude"])) for row in rows]
    return [
        Comparison(
            row["name"],
            float(row["height_m"]),
            ours.max_beach or 0,
            math.inf if ours.t1 is None else ours.t1 - float(row["minutes"]),
        )
        for row, ours in zip(rows, simulate(Order(quake, places)).heights, strict=True)
    ]


def summary(comparisons: list[Comparison]) -> str:
    close = sum(each.is_close for each in comparisons)
    return (
        f"{close:2} of {len(comparisons):2} within a factor of two "
        f"({close / len(comparisons):4.0%}), {sum(c.ratio > 2 for c in comparisons):2} higher, "
        f"{sum(c.ratio < 0.5 for c in comparisons):2} lower, "
        f"median ratio {statistics.median(c.ratio for c in comparisons):5.2f}, "
        f"median T1 error {statistics.median(c.minutes_late for c in comparisons):+4.0f} min"
    )


def compare_dart(path: Path) -> Comparison:
    seconds, metres = np.loadtxt(path).T
    crest = np.where(seconds > DART_SHAKEN_SECONDS, metres, 0).argmax()
    (ours,) = simulate(Order(CHILE_2010, [DART_32412])).heights
    return Comparison(
        "DART 32412", float(metres[crest]), ours.max_deep, ours.t3 - seconds[crest] / 60
    )


def report_accuracy(folder: Path, by_gauge: bool) -> dict[str, bool]:
    events = defaultdict(list)
    with (folder / "arrivals" / "observed.csv").open(newline="") as file:
        for row in csv.DictReader(file):
            place = float(row["source_lat"]), float(row["source_lon"])
            events[row["origin_time"], Quake(*place, DEPTH_KM, float(row["magnitude"]))].append(row)
    gauges = []
    print("max_beach against coastal gauges")
    for (origin, quake), rows in events.items():
        found, wall, cpu = timed(lambda quake=quake, rows=rows: compare(quake, rows))
        gauges += found
        print(f"  {origin} M{quake.magnitude}  {summary(found)}; {wall:.1f} s, {cpu:.1f} of CPU")
        if mechanism := STRIKE_SLIP.get(origin):
            informed = compare(replace(quake, mechanism=mechanism), rows)
            print(f"  {'  as strike-slip':22}  {summary(informed)}; not counted")
        for each in found if by_gauge else []:
            print(f"      {each.name:36}{each.observed:5.2f} m, modelled {each.modelled:5.2f} m")
    print(f"  {'All':22}  {summary(gauges)}")
    dart = compare_dart(folder / "sealevel" / "chile2010_dart32412.txt")
    print(
        f"max_deep at {dart.name}, Chile 2010: {dart.modelled:.3f} m for {dart.observed:.3f} m "
        f"measured; T3 error {dart.minutes_late:+.0f} min"
    )
    records = [*gauges, dart]
    measured = accuracy.Accuracy(
        records=len(records),
        earthquakes=len(events) + 1,
        close=sum(each.is_close for each in records),
        too_low=sum(each.ratio < 0.5 for each in records),
    )
    print(f"Together: {measured!r}, {measured.close / measured.records:.1%}")
    return {
        "60% within a factor of two": measured.close / measured.records >= 0.6,
        "forecast/waves/accuracy.py states what was measured": measured == accuracy.MEASURED,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=SAMPLES)
    parser.add_argument("--only", choices=["speed", "accuracy"])
    parser.add_argument("--by-gauge", action="store_true")
    options = parser.parse_args()
    targets = {} if options.only == "accuracy" else report_speed()
    if options.only != "speed":
        if not options.folder.is_dir():
            parser.error(f"there is no folder {options.folder}, so accuracy was not measured")
        targets |= report_accuracy(options.folder, options.by_gauge)
    print(f"Peak memory: {peak_megabytes():.0f} MB")
    targets["under 1 GB"] = peak_megabytes() < 1000
    for target, met in targets.items():
        print(f"  {'met' if met else 'MISSED'}: {target}")
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
