"""What one sensor shows, from its samples up to now."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

import numpy as np

from forecast.sea_level.faults import FEWEST_SAMPLES, Screened, screen
from forecast.sea_level.series import HOUR, MINUTE, Series
from forecast.sea_level.tide import without_tide
from forecast.sea_level.waves import Waves, detection_limit, first_arrival, measure, standing_out

BEFORE = 24 * HOUR  # How much of the record is used, around the earthquake.
AFTER = 48 * HOUR
THREAT_M = 0.5  # The threshold of both NEAMTWS (a watch) and IOTWMS.

LEAST_CALM = HOUR
SILENT_AFTER = 20 * MINUTE
QUIET_FOR = 30 * MINUTE
LONGEST_INTERVAL = 6 * MINUTE
LEAST_COVERAGE = 0.75


class Verdict(StrEnum):
    """In the order in which one sensor's word is taken over another's."""

    TSUNAMI = "tsunami"
    DISTURBED = "disturbed"
    QUIET = "quiet"
    WAITING = "waiting"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Timing:
    origin: float
    now: float
    expected: float | None = None

    @property
    def earliest(self) -> float:
        """No wave comes in half the computed time, but a gauge may feel the shaking."""
        return self.origin if self.expected is None else (self.origin + self.expected) / 2

    @property
    def end(self) -> float:
        return min(self.now, self.origin + AFTER)


@dataclass(frozen=True, eq=False)
class Analysis:
    verdict: Verdict
    reason: str
    raw: Series
    residual: Series | None = None
    limit_m: float | None = None  # A smaller wave would go unnoticed.
    waves: Waves | None = None
    notes: tuple[str, ...] = ()


def analyse_sensor(series: Series, timing: Timing, threat_m: float = THREAT_M) -> Analysis:
    raw = series.between(timing.origin - BEFORE, timing.end).by_minute()
    if not len(raw):
        return Analysis(Verdict.UNKNOWN, "There are no samples.", raw)
    screened = screen(raw)
    sound = screened.sound
    calm_until = _calm_until(sound, timing)
    if calm_until is None:
        reason = (
            "The sensor is stuck."
            if len(screened.stuck) > len(sound)
            else "The tide cannot be removed: that needs an hour of record before the wave."
        )
        return Analysis(Verdict.UNKNOWN, reason, raw)

    # A gap may hide a change of datum, so a wave has to show without bridging one.
    breaks = screened.after_step | screened.after_gap
    residual = without_tide(sound, breaks, calm_until)
    limit = detection_limit(residual[sound.seconds < calm_until])
    foreseen = partial(without_tide, sound, breaks, rounds=1)
    arrival = first_arrival(residual, breaks, limit, timing.earliest, foreseen)
    notes = _faults(screened, timing)
    if arrival is None:
        verdict, reason = _without_a_wave(screened, residual, limit, timing)
        return Analysis(verdict, reason, raw, residual, limit, notes=notes)

    # Once there are waves, they are the likelier cause of a different level after a gap.
    among_waves = screened.after_gap & (sound.seconds > arrival)
    if among_waves.any():
        residual = without_tide(sound, breaks & ~among_waves, calm_until)
    found = measure(residual, screened.after_gap, arrival, limit, threat_m)
    reason = f"Waves stand out from the {limit:.2f} m that is usual here."
    analysis = Analysis(Verdict.TSUNAMI, reason, raw, residual, limit, found, notes)
    if outage := _outage(screened, timing):
        return replace(analysis, notes=(f"{outage} Later waves may be larger.", *notes))
    return analysis


def _calm_until(sound: Series, timing: Timing) -> float | None:
    """The sea is taken as calm before the earthquake or, in a short record, before any wave."""
    for moment in (timing.origin, timing.earliest):
        calm = sound.seconds[sound.seconds < moment]
        if len(calm) >= FEWEST_SAMPLES and calm[-1] - calm[0] >= LEAST_CALM:
            return moment
    return None


def _without_a_wave(
    screened: Screened, residual: Series, limit: float, timing: Timing
) -> tuple[Verdict, str]:
    """“No tsunami” can end an alert, so it needs a record in which one would have shown."""
    times = residual.seconds
    outside = standing_out(residual, limit) & (times >= timing.earliest)
    if np.count_nonzero(outside) > 2:
        size = np.abs(residual.metres[outside]).max()
        return Verdict.DISTURBED, (
            f"The level has moved by {size:.2f} m, but not as a whole, smooth wave. "
            "It may be a wave's beginning, or a fault."
        )
    if outage := _outage(screened, timing):
        return Verdict.UNKNOWN, outage
    if timing.expected is None:
        return Verdict.UNKNOWN, "Nothing stands out, but it is not known when a wave is due."
    if times[-1] < timing.expected + QUIET_FOR:
        return Verdict.WAITING, "Nothing stands out so far."
    if doubt := _blind_spot(screened, residual, limit, timing.expected):
        return Verdict.UNKNOWN, doubt
    return Verdict.QUIET, f"No wave above {limit:.2f} m."


def _outage(screened: Screened, timing: Timing) -> str:
    last = screened.sound.seconds[-1]
    if timing.end - last <= SILENT_AFTER:
        return ""
    state = "stuck" if (screened.stuck.seconds > last).any() else "silent"
    return f"The sensor has been {state} for {(timing.end - last) / MINUTE:.0f} min."


def _blind_spot(screened: Screened, residual: Series, limit: float, expected: float) -> str:
    times = screened.sound.seconds
    intervals = np.diff(np.append(expected, times[times > expected]))
    if limit > THREAT_M / 2:
        return f"The gauge is too restless: a wave of {limit:.2f} m would not stand out."
    if (screened.after_step | screened.after_gap)[times > times[-1] - QUIET_FOR].any():
        return "The record has had a gap or a step in its last half hour."
    if np.median(intervals) > LONGEST_INTERVAL:
        return f"Samples come every {np.median(intervals) / MINUTE:.0f} min: too few for a wave."
    if intervals[intervals <= LONGEST_INTERVAL].sum() < LEAST_COVERAGE * intervals.sum():
        return "Too much of the record since the expected arrival is missing."
    if len(screened.spikes.between(times[-1], np.inf)) > 1 or abs(residual.metres[-1]) > limit:
        return "The last samples jump. The next ones will show whether that is a fault."
    return ""


def _faults(screened: Screened, timing: Timing) -> tuple[str, ...]:
    since = screened.sound.seconds >= timing.origin
    counts = {
        "Spikes left out": np.count_nonzero(screened.spikes.seconds >= timing.origin),
        "Stuck samples left out": np.count_nonzero(screened.stuck.seconds >= timing.origin),
        "Steps levelled": np.count_nonzero(screened.after_step & since),
        "Gaps, which may hide a wave": np.count_nonzero(screened.after_gap & since),
    }
    return tuple(f"{fault}: {count}." for fault, count in counts.items() if count)
