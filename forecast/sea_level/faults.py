"""Finds what the instrument did, as opposed to the sea: sticking, spikes, steps and gaps."""

from dataclasses import dataclass

import numpy as np

from forecast.geometry import Floats
from forecast.sea_level.series import HOUR, MINUTE, Flags, Series, running_median, runs

FEWEST_SAMPLES = 10
LONGEST_SPIKE = 3  # Samples.
SMALLEST_JUMP_M = 0.03
JUMP_OVER_USUAL = 6
SHORTEST_GAP = 6 * MINUTE
SURELY_STUCK = 2 * HOUR
_NEIGHBOURS = 9


@dataclass(frozen=True, eq=False)
class Screened:
    """The samples that can be trusted, and those that cannot."""

    sound: Series
    after_step: Flags
    after_gap: Flags
    spikes: Series
    stuck: Series


def screen(series: Series) -> Screened:
    is_stuck = _stuck(series)
    moving = series[~is_stuck]
    is_spike = _spikes(moving)
    sound = moving[~is_spike]
    after_gap = _gaps(sound)
    return Screened(
        sound=sound,
        after_step=_jumps(sound) & ~after_gap,
        after_gap=after_gap,
        spikes=moving[is_spike],
        stuck=series[is_stuck],
    )


def _stuck(series: Series) -> Flags:
    """A coarse sensor in a calm sea repeats itself, so a run is judged by the sensor's habit."""
    if len(series) < FEWEST_SAMPLES:
        return np.zeros(len(series), bool)
    starts, ends = runs(series.metres)
    lengths = ends - starts
    lasted = series.seconds[ends - 1] - series.seconds[starts]
    usual = np.percentile(lengths, 90)
    return np.repeat((lengths >= 5 * usual) | (lasted >= SURELY_STUCK), lengths)


def _spikes(series: Series) -> Flags:
    """A few samples between two jumps, or between a jump and a gap or the record's end."""
    if len(series) < FEWEST_SAMPLES:
        return np.zeros(len(series), bool)
    jumps = _jumps(series)
    starts, ends = runs(np.cumsum(jumps | _gaps(series)))
    beside_a_jump = jumps[starts] | np.append(jumps, False)[ends]
    return np.repeat(beside_a_jump & (ends - starts <= LONGEST_SPIKE), ends - starts)


def _jumps(series: Series) -> Flags:
    """Changes out of all proportion to those on both sides. A wave's front has more behind it."""
    if len(series) < FEWEST_SAMPLES:
        return np.zeros(len(series), bool)
    intervals = np.diff(series.seconds)
    rates = np.diff(series.metres) / intervals
    unexplained = np.abs(rates - running_median(rates, 5)) * intervals
    roughness = _on_either_side(np.abs(np.diff(rates, prepend=rates[1])))
    usual = _on_either_side(intervals)
    # Over a few missing samples, a wave can turn unseen.
    allowed = JUMP_OVER_USUAL * roughness * np.sqrt(usual * intervals)
    allowed = np.maximum(allowed, 2 * _on_either_side(np.abs(rates)) * intervals)
    return np.append(False, unexplained > np.maximum(allowed, SMALLEST_JUMP_M))


def _gaps(series: Series) -> Flags:
    """Judged by the intervals nearby, because a buoy reports faster once it is triggered."""
    if len(series) < FEWEST_SAMPLES:
        return np.zeros(len(series), bool)
    intervals = np.diff(series.seconds)
    return np.append(False, intervals > np.maximum(SHORTEST_GAP, 2.5 * _on_either_side(intervals)))


def _on_either_side(values: Floats) -> Floats:
    """The median just before each value or the one just after it, whichever is larger."""
    reach = _NEIGHBOURS // 2 + 1
    # What is still to come is taken as usual. Mirrored, a fresh spike would vouch for itself.
    padded = np.pad(values, _NEIGHBOURS, mode="median")
    medians = running_median(padded, _NEIGHBOURS)[reach - 1 : 1 - reach]
    larger: Floats = np.maximum(medians[: -2 * reach], medians[2 * reach :])
    return larger
