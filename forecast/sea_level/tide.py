"""Removes the tide with only hours or days of record, and no tide table.

So short a record cannot tell the constituents apart, and need not: the fit is a ridge regression,
in which each has a plausible size. Slow waves of three hours and longer stand in for the weather.
Samples count for less where the sea is disturbed, so the curve carries on through a tsunami as the
calm before it suggests, instead of bending to the latest wave.
"""

import numpy as np
from threadpoolctl import ThreadpoolController

from forecast.geometry import Floats
from forecast.sea_level.series import HOUR, MINUTE, Flags, Series, runs

# Periods in hours, and plausible amplitudes in metres.
_CONSTITUENTS = {
    "O1": (25.819, 0.3),
    "K1": (23.934, 0.3),
    "N2": (12.658, 0.3),
    "M2": (12.421, 1.0),
    "S2": (12.000, 0.5),
    "MK3": (8.177, 0.03),
    "M4": (6.210, 0.1),
    "MS4": (6.103, 0.05),
    "M6": (4.140, 0.03),
    "M8": (3.105, 0.01),
}
_WEATHER = [(144 / n, 0.1 / n) for n in range(1, 49)]
_HOURS, _AMPLITUDES = np.array([*_CONSTITUENTS.values(), *_WEATHER]).T

_BIN = 15 * MINUTE
_DATUM_M = 10.0
_CALM_M = 0.003
_DISTURBANCE_LASTS = 45 * MINUTE
# The matrices are small. On a busy server, BLAS threads spend far longer waiting for each other.
_BLAS = ThreadpoolController()


def without_tide(series: Series, new_datum: Flags, calm_until: float, *, rounds: int = 5) -> Series:
    """Return the departures from normal sea level. Each ``new_datum`` starts a zero of its own.

    The first round foresees the tide from the calm alone. Later ones follow what is not waves.
    """
    pieces = np.cumsum(new_datum)
    seconds = series.seconds - series.seconds[0]
    zeros = [np.median(series.metres[a:b]) for a, b in zip(*runs(pieces), strict=True)]
    levels = series.metres - np.array(zeros)[pieces]

    starts, ends = runs(seconds // _BIN + pieces)

    def binned(values: Floats) -> Floats:
        means: Floats = np.add.reduceat(values, starts) / (ends - starts)
        return means

    times, means = binned(seconds), binned(levels)
    design = np.hstack([_waves(times), _DATUM_M * np.eye(len(zeros))[pieces[starts]]])
    nearby = np.abs(times[:, None] - times) <= _DISTURBANCE_LASTS
    grid = np.arange(0, seconds[-1] + _BIN, _BIN / 3)
    on_grid = _waves(grid)

    variances = np.where(times + series.seconds[0] < calm_until, 0.02**2, _DATUM_M**2)
    with _BLAS.limit(limits=1, user_api="blas"):
        for _ in range(rounds):
            weighted = design.T / variances
            sizes = np.linalg.solve(weighted @ design + np.eye(len(weighted)), weighted @ means)
            tide, datums = np.split(sizes, [on_grid.shape[1]])
            residual = levels - np.interp(seconds, grid, on_grid @ tide) - _DATUM_M * datums[pieces]
            variances = _CALM_M**2 + (nearby * binned(residual**2)).max(axis=1)
    return Series(series.seconds, residual)


def _waves(seconds: Floats) -> Floats:
    phases = np.outer(seconds, 2 * np.pi / (_HOURS * HOUR))
    return np.hstack([_AMPLITUDES * np.cos(phases), _AMPLITUDES * np.sin(phases)])
