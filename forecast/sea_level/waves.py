"""Finds and measures waves in a record that has neither tide nor faults."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from forecast.sea_level.series import HOUR, MINUTE, Flags, Series, running_median, runs

SMALLEST_WAVE_M = 0.03
OVER_NOISE = 5
LONGEST_FLANK = 45 * MINUTE
LEAST_CORRELATION = 0.5  # Between one sample and the next: a period of six samples.


@dataclass(frozen=True, kw_only=True)
class Waves:
    """O1 to O4 are the observed times of the IOTWMS Service Definition."""

    amplitude_m: float  # The largest crest or trough so far, from normal sea level.
    amplitude_at: float
    period_min: float | None
    o1: float  # The first wave that can be made out.
    o2: float | None  # The first crest or trough to pass the threat threshold.
    o3: float | None  # The highest crest.
    o4: float | None  # The last crest above the threat threshold.


def detection_limit(calm: Series) -> float:
    """The least that stands out at this gauge, whose harbour may swing on any day."""
    sizes = np.abs(calm.metres)
    deviation = 1.4826 * np.median(sizes)
    return float(max(SMALLEST_WAVE_M, OVER_NOISE * deviation, 1.5 * np.percentile(sizes, 99)))


def standing_out(residual: Series, limit: float) -> Flags:
    return np.abs(running_median(residual.metres, 3)) > limit


def first_arrival(
    residual: Series, breaks: Flags, limit: float, start: float, foreseen: Callable[[float], Series]
) -> float | None:
    """When the first real wave began: one that was seen to come and to go, and smoothly.

    A fitted tide that catches up with a drifting sensor also makes the level seem to come back.
    So the wave must show as well against the tide as ``foreseen`` before it began.
    """
    for begin, end in zip(*runs(np.cumsum(breaks)), strict=True):
        piece = residual[begin:end]
        if len(piece) < 5:
            continue
        steady = _steady(piece)
        outside = standing_out(piece, limit) & (piece.seconds >= start)
        for first, last in zip(*runs(outside * np.sign(steady.metres)), strict=True):
            crest = int(first + np.argmax(np.abs(steady.metres[first:last])))
            size = float(steady.metres[crest])
            if not (outside[crest] and _comes_and_goes(steady, crest, size, limit)):
                continue
            onset = _onset(steady, outside, crest, limit)
            began = float(piece.seconds[onset])
            if _is_smooth(piece, onset, crest) and _comes_and_goes(
                _steady(foreseen(began)[begin:end]), crest, size, limit
            ):
                return max(began, start)
    return None


def measure(residual: Series, gaps: Flags, arrival: float, limit: float, threat_m: float) -> Waves:
    since = residual.seconds >= arrival
    waves = residual[since]
    times, levels = waves.seconds, waves.metres
    largest, highest = int(np.argmax(np.abs(levels))), int(np.argmax(levels))
    extremes = _extremes(waves, limit / 2)
    threats = times[np.abs(levels) > threat_m]
    threatening_crests = [n for n in extremes if levels[n] > threat_m]
    return Waves(
        amplitude_m=float(abs(levels[largest])),
        amplitude_at=float(times[largest]),
        period_min=_period(waves, gaps[since], largest),
        o1=arrival,
        o2=float(threats[0]) if len(threats) else None,
        o3=float(times[highest]) if levels[highest] > limit else None,
        o4=float(times[threatening_crests[-1]]) if threatening_crests else None,
    )


def _steady(series: Series) -> Series:
    return Series(series.seconds, running_median(series.metres, 3))


def _comes_and_goes(steady: Series, crest: int, size: float, limit: float) -> bool:
    """A change of datum has one flank only, and a glitch has flanks of one stride each."""
    time = steady.seconds[crest]
    before = steady.between(time - LONGEST_FLANK, time).metres[::-1]
    after = steady.between(time, time + LONGEST_FLANK).metres
    for flank in (before, after):
        drops = np.sign(size) * (flank[0] - flank)
        longest_strides = np.maximum.accumulate(np.diff(drops, prepend=0))
        if np.max(drops - longest_strides) < max(limit, abs(size) / 3):
            return False
    return True


def _onset(steady: Series, outside: Flags, crest: int, limit: float) -> int:
    """The last sample at rest before the sea first stood out, in the hour up to this crest."""
    # The tide is less certain beside a large wave, so more is allowed to count as rest.
    rest = max(limit / 3, abs(steady.metres[crest]) / 15)
    recent = steady.seconds >= steady.seconds[crest] - HOUR
    first = int(np.argmax(outside & recent & (np.abs(steady.metres) > rest)))
    at_rest = np.flatnonzero(steady.metres[:first] * np.sign(steady.metres[first]) < rest)
    return int(at_rest[-1]) if len(at_rest) else 0


def _is_smooth(piece: Series, onset: int, crest: int) -> bool:
    """A few random samples can look like a wave, so the fewer there are, the more is asked."""
    end = min(crest + 60, len(piece))
    levels = piece.metres[max(onset - 15, 0) : end]
    correlation = 1 - np.sum(np.diff(levels) ** 2) / (2 * np.sum(levels**2))
    return bool(correlation > max(LEAST_CORRELATION, math.tanh(4 / math.sqrt(end - onset))))


def _extremes(waves: Series, least: float) -> list[int]:
    """Crests and troughs in turn, passing over ripples smaller than ``least``."""
    clear = np.flatnonzero(np.abs(waves.metres) > least)
    if not len(clear):
        return []
    sizes = np.abs(waves.metres[clear])
    lobes = zip(*runs(waves.metres[clear] > 0), strict=True)
    return [int(clear[a + np.argmax(sizes[a:b])]) for a, b in lobes]


def _period(waves: Series, gaps: Flags, largest: int) -> float | None:
    """The length of the whole cycle around the largest wave, or else of the one beside it."""
    extremes = _extremes(waves, abs(waves.metres[largest]) / 10)
    place = extremes.index(largest)
    # The last one may still be growing.
    for first in (place - 1, place, place - 2):
        if first >= 0 and first + 2 < len(extremes) - 1:
            a, b = extremes[first], extremes[first + 2]
            if not gaps[a + 1 : b + 1].any():
                return float(waves.seconds[b] - waves.seconds[a]) / MINUTE
    return None
