"""How well the sea-level analysis measures real tsunamis, and how often it sees false ones.

    python -m benchmarks.sea_level FOLDER

The folder holds the three records that docs/sea-level.md names. Every analysis gets only the
samples up to its own moment.
"""

import argparse
import time
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from forecast.sea_level.sensor import Timing, Verdict, analyse_sensor
from forecast.sea_level.series import HOUR, MINUTE, Series
from forecast.travel_times import Source, minutes_to
from tests.forecast.sea_level import records

TOHOKU = datetime(2011, 3, 11, 5, 46, 24, tzinfo=UTC)


def real_record(name: str, raw: Series, reference: Series, expected: float) -> None:
    moments = np.arange(expected - HOUR, expected + 6 * HOUR, MINUTE)
    first, found = next(
        (now, waves)
        for now in moments
        if (waves := analyse_sensor(raw, Timing(0, now, expected)).waves)
    )
    print(f"{name}: expected at {expected / MINUTE:.0f} min, proposed at {first / MINUTE:.0f} min")
    for now in (first, *(expected + hours * HOUR for hours in (2, 3, 6, 24))):
        found = analyse_sensor(raw, Timing(0, now, expected)).waves
        truth = np.abs(reference.between(expected / 2, now).metres).max()
        assert found, f"The tsunami is lost at minute {now / MINUTE:.0f}."
        print(
            f"  at {now / MINUTE:4.0f} min: arrival {found.o1 / MINUTE:.0f} min, "
            f"{found.amplitude_m:.3f} m against {truth:.3f} ({found.amplitude_m / truth - 1:+.1%}),"
            f" period {found.period_min}"
        )


def quiet_days(raw: Series, every: int) -> None:
    """Pretend that an earthquake came some hours before each minute of the quiet record."""
    for hours in (1, 6):
        moments = np.arange(raw.seconds[0], 10 * HOUR, every * MINUTE)
        verdicts = Counter(
            analyse_sensor(raw, Timing(now - hours * HOUR, now, now - hours * HOUR + 600)).verdict
            for now in moments
        )
        print(f"Quiet days, {hours} h after a pretended earthquake: {_listed(verdicts)}")


def faults(seeds: range) -> None:
    for fault in records.FAULTS:
        verdicts: Counter[Verdict] = Counter()
        for seed in seeds:
            series, at = records.faulty_sea(fault, seed)
            for minutes in (1, 4, 8, 15, 30, 55, 70, 120):
                verdicts[analyse_sensor(series, Timing(0, at + minutes * MINUTE, 600)).verdict] += 1
        print(f"{fault.__name__}: {_listed(verdicts)}")


def made_waves(seeds: range) -> None:
    for before in (2, 24):
        errors, verdicts = [], Counter[Verdict]()
        for seed in seeds:
            chance = np.random.default_rng([seed, 2])
            size, period = np.exp(chance.uniform(np.log([0.2, 7]), np.log([3, 60])))
            series = records.with_waves(records.sea(seed, before=before), size, period)
            analysis = analyse_sensor(series, Timing(0, 3 * HOUR, HOUR))
            verdicts[analysis.verdict] += 1
            if analysis.waves:
                errors.append(abs(analysis.waves.amplitude_m / size - 1))
        median, high = np.percentile(errors, [50, 95])
        print(
            f"Made waves, {before} h of calm: {_listed(verdicts)}; "
            f"amplitude off by {median:.1%} (median), {high:.1%} (95th percentile)"
        )


def _listed(verdicts: Counter[Verdict]) -> str:
    return ", ".join(f"{verdicts[verdict]} {verdict}" for verdict in Verdict)


def _due(source: Source, place: tuple[float, float]) -> float:
    return (minutes_to(source, [place])[0] or 0) * MINUTE


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=1, help="Minutes between quiet moments.")
    parser.add_argument("--seeds", type=int, nargs=2, default=(1000, 1100))
    options = parser.parse_args()

    path = options.folder / "tohoku2011_nukualofa_ioc.csv"
    days, height, residual = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2, 3)).T
    seconds = (days * 24 * HOUR).round() - TOHOKU.timestamp()
    tonga = Series.of(seconds, height)
    due = _due(Source(38.3, 142.37, 9.1), (-21.14, -175.18))
    real_record("Nuku'alofa 2011", tonga, Series.of(seconds, residual), due)
    hours, centimetres = np.loadtxt(options.folder / "sumatra2004_male.txt").T
    male = Series.of(hours * HOUR, centimetres / 100)
    real_record("Malé 2004", male, male, _due(Source(3.316, 95.854, 9.1), (4.18, 73.52)))
    buoy = Series.of(*np.loadtxt(options.folder / "chile2010_dart32412.txt").T)
    real_record("DART 32412, 2010", buoy, buoy, _due(Source(-36.12, -72.9, 8.8), (-17.98, -86.39)))

    quiet_days(tonga, options.every)
    faults(range(*options.seeds))
    made_waves(range(*options.seeds))

    wall, cpu = time.perf_counter(), time.process_time()
    for _ in range(20):
        analyse_sensor(tonga, Timing(0, 24 * HOUR, due))
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"Two days of one sensor: {wall * 50:.0f} ms, {cpu * 50:.0f} ms of CPU")


if __name__ == "__main__":
    main()
