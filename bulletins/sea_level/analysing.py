"""From a gauge's samples to its finding."""

from collections import defaultdict
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
from django.conf import settings
from django.utils.module_loading import import_string

from bulletins.earthquake import Earthquake
from bulletins.models import EventGauge
from bulletins.sea_level.findings import Finding, Line
from bulletins.sea_level.periods import AFTER, BEFORE
from common.modes import Mode
from forecast.sea_level.gauge import analyse_gauge
from forecast.sea_level.sensor import Timing, Verdict
from forecast.sea_level.series import HOUR, MINUTE, Series, runs

SHOWN_BEFORE = HOUR
RAW_SHOWN_BEFORE = 6 * HOUR
COLUMNS = 300  # A chart keeps the highest and the lowest sample of each.


def analyse(gauge: EventGauge, earthquake: Earthquake, now: datetime) -> Finding:
    origin = earthquake.time

    def moment(seconds: float | None) -> datetime | None:
        return None if seconds is None else origin + timedelta(seconds=seconds)

    expected = (gauge.expected_at - origin).total_seconds() if gauge.expected_at else None
    timing = Timing(0, (now - origin).total_seconds(), expected)
    recorded = _recorded(gauge, origin, now)
    sensors = recorded or _simulated(gauge, earthquake, timing)
    sensor, analysis = analyse_gauge(sensors, timing)
    finding = Finding(
        verdict=analysis.verdict.value,
        reason=analysis.reason,
        analysed_at=now,
        origin=origin,
        notes=analysis.notes,
        sensor=sensor,
        is_simulated=bool(sensors) and not recorded,
        last_sample_at=moment(analysis.raw.seconds[-1]) if len(analysis.raw) else None,
        limit_m=analysis.limit_m,
        residual=_lines(analysis.residual, SHOWN_BEFORE) if analysis.residual else (),
        raw=tuple((name, _lines(sensors[name], RAW_SHOWN_BEFORE)) for name in sorted(sensors)),
    )
    if waves := analysis.waves:
        return replace(
            finding,
            amplitude_m=waves.amplitude_m,
            amplitude_at=moment(waves.amplitude_at),
            period_min=waves.period_min,
            o1=moment(waves.o1),
            o2=moment(waves.o2),
            o3=moment(waves.o3),
            o4=moment(waves.o4),
        )
    if analysis.verdict == Verdict.DISTURBED and analysis.residual:
        watched = analysis.residual.between(timing.earliest, timing.end)
        largest = np.argmax(np.abs(watched.metres))
        size, seconds = abs(float(watched.metres[largest])), float(watched.seconds[largest])
        return replace(finding, amplitude_m=size, amplitude_at=moment(seconds))
    return finding


def _recorded(gauge: EventGauge, origin: datetime, now: datetime) -> dict[str, Series]:
    rows = gauge.station.samples.filter(time__range=(origin - BEFORE, min(now, origin + AFTER)))
    pairs = defaultdict(list)
    for sensor, time, level in rows.values_list("sensor", "time", "level_m"):
        pairs[sensor].append(((time - origin).total_seconds(), level))
    return {sensor: Series.of(*np.transpose(found)) for sensor, found in pairs.items()}


def _simulated(gauge: EventGauge, earthquake: Earthquake, timing: Timing) -> dict[str, Series]:
    """Made up for this one analysis and never stored as samples, so no other event can see it."""
    if gauge.event.mode != Mode.EXERCISE or not settings.SEA_LEVEL_SIMULATOR:
        return {}
    return dict(import_string(settings.SEA_LEVEL_SIMULATOR)(gauge, earthquake, timing))


def _lines(series: Series, before: float) -> tuple[Line, ...]:
    """Thin a record out without losing a crest or a spike, and break it at its gaps."""
    shown = series.between(-before, np.inf)
    if len(shown) < 2:
        return ()
    intervals = np.diff(shown.seconds, prepend=shown.seconds[0])
    pieces = np.cumsum(intervals > max(6 * MINUTE, 2.5 * float(np.median(intervals))))
    columns = shown.seconds // max((shown.seconds[-1] + before) / COLUMNS, 1)
    lines: dict[int, Line] = defaultdict(list)
    for start, end in zip(*runs(columns + pieces), strict=True):
        levels = shown.metres[start:end]
        for n in sorted({start + levels.argmin(), start + levels.argmax()}):
            lines[pieces[n]].append((int(shown.seconds[n]), round(float(shown.metres[n]), 3)))
    return tuple(lines.values())
