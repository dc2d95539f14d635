"""Seeded records of a gauge, with the earthquake at second 0, and faults to put into them."""

import numpy as np

from forecast.sea_level.series import HOUR, MINUTE, Series


def sea(seed, *, before=24, after=4, tide=None, noise=None, every=MINUTE):
    """A tide of up to 4 m in range, weather, a harbour's own swing, and noise."""
    chance = np.random.default_rng(seed)
    seconds = np.arange(-before * HOUR, after * HOUR + 1, every, dtype=float)
    tide = chance.uniform(0.05, 2) if tide is None else tide
    noise = chance.uniform(0.002, 0.015) if noise is None else noise
    parts = [(12.42, tide), (12, tide / 3), (23.93, tide / 5), (6.21, tide / 20), (55, 0.1)]
    parts += [(chance.uniform(0.2, 0.7), noise) for _ in range(2)]
    metres = 3 + chance.normal(0, noise, len(seconds))
    for hours, size in parts:
        metres += size * np.sin(2 * np.pi * (seconds / (hours * HOUR) + chance.random()))
    return Series(seconds, metres.round(3))


def with_waves(series, amplitude=0.4, period=20, arrival=HOUR):
    """Waves whose first is the largest, and is exactly this high."""
    cycles = np.maximum(series.seconds - arrival, 0) / (period * MINUTE)
    waves = np.sin(2 * np.pi * cycles) * np.exp(-np.maximum(cycles - 0.25, 0) / 5)
    return Series(series.seconds, series.metres + amplitude * waves)


def _shifted(series, start, end, metres):
    during = (series.seconds >= start) & (series.seconds < end)
    return Series(series.seconds, series.metres + during * metres)


def spike(series, at, size):
    return _shifted(series, at, at + MINUTE, size)


def wide_spike(series, at, size):
    return _shifted(series, at, at + 3 * MINUTE, size)


def missing_value(series, at, size):
    return _shifted(series, at, at + 2 * MINUTE, -999)


def step(series, at, size):
    return _shifted(series, at, np.inf, size)


def step_and_back(series, at, size):
    return _shifted(series, at, at + 12 * MINUTE, size)


def gap(series, at, size):
    return series[(series.seconds < at) | (series.seconds > at + 50 * MINUTE)]


def new_datum_after_a_gap(series, at, size):
    return gap(step(series, at, size), at, size)


def stuck(series, at, size):
    during = (series.seconds >= at) & (series.seconds < at + 50 * MINUTE)
    return Series(series.seconds, np.where(during, series.metres[during][0], series.metres))


def drift(series, at, size):
    return Series(
        series.seconds, series.metres + size * np.clip((series.seconds - at) / HOUR, 0, 1)
    )


def burst_of_noise(series, at, size):
    noise = np.random.default_rng(int(at)).normal(0, abs(size), len(series))
    return _shifted(series, at, at + 40 * MINUTE, noise)


def two_sensors_as_one(series, at, size):
    which = np.random.default_rng(int(at)).integers(0, 2, len(series))
    return _shifted(series, at, np.inf, which * size)


FAULTS = [
    spike,
    wide_spike,
    missing_value,
    step,
    step_and_back,
    gap,
    new_datum_after_a_gap,
    stuck,
    drift,
    burst_of_noise,
    two_sensors_as_one,
]


def faulty_sea(fault, seed):
    """Return a record with a fault of 5 cm to 3 m, and when the fault begins."""
    chance = np.random.default_rng([seed, 1])
    at = int(chance.integers(40, 120)) * MINUTE
    size = chance.choice([-1, 1]) * np.exp(chance.uniform(np.log(0.05), np.log(3)))
    return fault(sea(seed, before=chance.choice([3, 24])), at, size), at
