"""Times the built-in model on the shipped Coastal Forecast Zones, and holds it against gauges.

    python benchmarks/zone_forecasts.py [FOLDER] [--far]

FOLDER holds arrivals/observed.csv. ``--far`` times sources in other oceans instead.
"""

import argparse
import csv
import gzip
import json
import statistics
from dataclasses import replace
from pathlib import Path

from wave_heights import DEPTH_KM, SAMPLES, STRIKE_SLIP, peak_megabytes, timed

from forecast.bundle import DATA
from forecast.geometry import distance_km
from forecast.waves.simulation import simulate
from forecast.waves.terms import THREAT_THRESHOLD_M, ZONE_HOURS, Order, Quake

ORIGIN, SUMATRA_2012 = "2012-04-11T08:38Z", Quake(2.327, 93.063, DEPTH_KM, 8.6)
FAR = {
    "South Sandwich Islands, M8.1": Quake(-58.4, -25.3, DEPTH_KM, 8.1),
    "Chile, M8.8": Quake(-36.12, -72.9, DEPTH_KM, 8.8),
}
ZONES = json.loads(gzip.decompress((DATA / "zones.json.gz").read_bytes()))
COAST = [(tuple(place), zone["id"]) for zone in ZONES for place in zone["coast"]]


def run(label: str, quake: Quake, gauges: list[dict[str, str]]) -> None:
    at_gauges = [(float(row["latitude"]), float(row["longitude"])) for row in gauges]
    order = Order(quake, [place for place, _ in COAST] + at_gauges, t4_within_hours=ZONE_HOURS)
    result, wall, cpu = timed(lambda: simulate(order))
    highest: dict[str, float] = {}
    for (_, zone), heights in zip(COAST, result.heights, strict=False):
        highest[zone] = max(highest.get(zone, 0), heights.max_beach or 0)
    threatened = [zone for zone, metres in highest.items() if metres >= THREAT_THRESHOLD_M]
    going = {
        zone
        for (_, zone), envelope in zip(COAST, result.envelopes, strict=False)
        if zone in threatened and envelope and envelope.is_ongoing_at(THREAT_THRESHOLD_M)
    }
    print(
        f"{label}: {wall:.0f} s, {cpu:.0f} s of CPU, {peak_megabytes():.0f} MB so far; "
        f"{len(threatened)} of {len(ZONES)} zones under threat, {len(going)} of them to the end"
    )
    ratios = []
    for row, place, heights in zip(gauges, at_gauges, result.heights[len(COAST) :], strict=True):
        _, zone = min(COAST, key=lambda each, place=place: distance_km(*place, *each[0]))
        ratios.append(highest[zone] / float(row["height_m"]))
        print(
            f"  {row['name']:24}{row['height_m']} m at {row['minutes']} min; "
            f"there {heights.max_beach:.2f} m at {heights.t1} min; its zone {highest[zone]:.2f} m"
        )
    if ratios:
        print(f"  Median ratio of zone to gauge: {statistics.median(ratios):.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=SAMPLES)
    parser.add_argument("--far", action="store_true")
    options = parser.parse_args()
    if options.far:
        for label, quake in FAR.items():
            run(label, quake, [])
        return
    if not (observed := options.folder / "arrivals" / "observed.csv").is_file():
        parser.error(f"there is no file {observed}")
    with observed.open(newline="") as file:
        gauges = [row for row in csv.DictReader(file) if row["origin_time"] == ORIGIN]
    run("Sumatra 2012, worst case", SUMATRA_2012, gauges)
    run("Sumatra 2012, strike-slip", replace(SUMATRA_2012, mechanism=STRIKE_SLIP[ORIGIN]), gauges)


if __name__ == "__main__":
    main()
