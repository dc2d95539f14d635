"""What a gauge shows. Each of its sensors has its own datum and faults, so they are never mixed."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from forecast.sea_level.sensor import THREAT_M, Analysis, Timing, Verdict, analyse_sensor
from forecast.sea_level.series import MINUTE, Series
from forecast.sea_level.waves import Waves

AGREEMENT = 0.25
_AROUND_THE_CREST = 10 * MINUTE


def analyse_gauge(
    sensors: Mapping[str, Series], timing: Timing, threat_m: float = THREAT_M
) -> tuple[str, Analysis]:
    """Return the sensor that says most, and its analysis as checked against the others."""
    analyses = {
        name: analyse_sensor(series, timing, threat_m)
        for name, series in (sensors or {"": Series.of([], [])}).items()
    }
    chosen = min(analyses, key=lambda name: (*_rank(analyses[name], timing), name))
    best = analyses.pop(chosen)
    if best.waves is None:
        return chosen, best
    amplitude = best.waves.amplitude_m
    seen = {
        name: size
        for name, other in analyses.items()
        if (size := _size_at_the_crest(other, best.waves)) is not None
    }
    notes = [
        f"Sensor {name} agrees."
        if abs(size - amplitude) <= AGREEMENT * amplitude
        else f"Sensor {name} shows {size:.2f} m at that time."
        for name, size in seen.items()
    ]
    best = replace(best, notes=(*notes, *best.notes))
    if seen and max(seen.values()) < amplitude / 3:
        reason = f"The sensors disagree: only {chosen} shows waves of {amplitude:.2f} m."
        return chosen, replace(best, verdict=Verdict.DISTURBED, reason=reason, waves=None)
    return chosen, best


def _rank(analysis: Analysis, timing: Timing) -> tuple[int, int]:
    sound = analysis.residual.between(timing.origin, timing.now) if analysis.residual else ()
    return list(Verdict).index(analysis.verdict), -len(sound)


def _size_at_the_crest(other: Analysis, waves: Waves) -> float | None:
    """What another sensor showed around the largest wave, if it was working then."""
    if other.residual is None:
        return None
    time = waves.amplitude_at
    around = other.residual.between(time - _AROUND_THE_CREST, time + _AROUND_THE_CREST)
    if len(around) < 4 or np.abs(around.seconds - time).min() > 2 * MINUTE:
        return None
    return float(np.abs(around.metres).max())
