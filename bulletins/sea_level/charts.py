"""Lays a record out for an SVG whose plot stretches to any width while its text does not."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from bulletins.sea_level.findings import Finding, Line
from bulletins.sea_level.periods import AFTER

_TICK_MINUTES = (15, 30, 60, 120, 180, 360, 720, 1440)
_MOST_TICKS = 5
_LEAST_RANGE_M = 0.1  # So that ripples do not fill the chart like waves.


@dataclass(frozen=True)
class Mark:
    at: str  # Per cent of the plot, from its left or its top.
    label: str


@dataclass(frozen=True)
class Chart:
    path: str
    times: list[Mark]
    levels: list[Mark]
    moments: list[Mark]
    band: tuple[str, str] | None = None  # The top and height of what would go unnoticed.
    peak: tuple[str, str] | None = None


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float

    def __call__(self, value: float) -> str:
        return f"{100 * (value - self.low) / (self.high - self.low):.2f}"


def residual_chart(finding: Finding, expected: datetime | None) -> Chart | None:
    points = [point for line in finding.residual for point in line]
    if not points:
        return None
    limit = finding.limit_m or 0
    reach = _round_up(max(_LEAST_RANGE_M, limit, *(abs(level) for _, level in points)))
    x, y = _time_scale(finding, points[0][0], expected), _Scale(reach * 1.1, -reach * 1.1)
    peak = None
    if finding.amplitude_at:
        at = _seconds(finding, finding.amplitude_at)
        peak = x(at), y(min(points, key=lambda point: abs(point[0] - at))[1])
    return Chart(
        path=_path(finding.residual, x, y),
        times=_ticks(finding.origin, x),
        levels=[Mark(y(level), f"{level:g} m") for level in (reach, 0, -reach)],
        moments=_moments(finding, expected, x),
        band=(y(limit), f"{float(y(-limit)) - float(y(limit)):.2f}"),
        peak=peak,
    )


def raw_chart(finding: Finding, lines: Sequence[Line], expected: datetime | None) -> Chart | None:
    levels = [level for line in lines for _, level in line]
    if not levels:
        return None
    low, high = math.floor(min(levels) * 10) / 10, math.floor(max(levels) * 10 + 1) / 10
    margin = (high - low) / 20
    x, y = _time_scale(finding, lines[0][0][0], expected), _Scale(high + margin, low - margin)
    return Chart(
        path=_path(lines, x, y),
        times=_ticks(finding.origin, x),
        levels=[Mark(y(level), f"{level:g} m") for level in (high, low)],
        moments=_moments(finding, expected, x),
    )


def _seconds(finding: Finding, moment: datetime) -> float:
    return (moment - finding.origin).total_seconds()


def _time_scale(finding: Finding, first: float, expected: datetime | None) -> _Scale:
    """Up to now, so that a silent gauge shows as empty space."""
    end = max(min(finding.analysed_at, finding.origin + AFTER), expected or finding.origin)
    return _Scale(min(first, -600), _seconds(finding, end) + 600)


def _moments(finding: Finding, expected: datetime | None, x: _Scale) -> list[Mark]:
    named = {"earthquake": finding.origin, "expected": expected, "observed": finding.o1}
    return [Mark(x(_seconds(finding, moment)), name) for name, moment in named.items() if moment]


def _path(lines: Sequence[Line], x: _Scale, y: _Scale) -> str:
    # "h0" gives a lone sample a length, so that it is drawn.
    return "".join(f"M{' '.join(f'{x(t)},{y(level)}' for t, level in line)}h0" for line in lines)


def _ticks(origin: datetime, x: _Scale) -> list[Mark]:
    step = 60 * next(n for n in _TICK_MINUTES if (x.high - x.low) / (60 * n) <= _MOST_TICKS)
    margin = (x.high - x.low) / 20
    first = math.ceil(x.low + margin + -(origin.timestamp() + x.low + margin) % step)
    return [
        Mark(x(seconds), f"{origin.astimezone(UTC) + timedelta(seconds=seconds):%H:%M}")
        for seconds in range(first, int(x.high - margin), step)
    ]


def _round_up(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return next(n * power for n in (1, 1.5, 2, 3, 4, 5, 7.5, 10) if n * power >= value)
