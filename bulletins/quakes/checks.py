"""What is impossible, and so refused, and what is only doubtful, and so shown."""

import math
from datetime import UTC, datetime, timedelta

from bulletins.earthquake import Earthquake
from bulletins.quakes.report import EarthquakeError, Report

__all__ = ["EarthquakeError", "checked", "doubts"]

CLOCK_TOLERANCE = timedelta(minutes=2)

_DEEPEST_KNOWN_KM = 750
_SURELY_METRES = 1000
_HIGHEST_LAND_KM = 9
_LARGEST_KNOWN_MAGNITUDE = 9.5
# Local, duration, body-wave and surface-wave scales, by the start of their names.
_SATURATING_TYPES = ("ml", "md", "mc", "mb", "ms")
# Below this, no shortfall of those scales would bring an earthquake into a decision matrix.
_SATURATION_MATTERS_FROM = 5.0

_NAMES = {
    "time": "origin time",
    "latitude": "latitude",
    "longitude": "longitude",
    "depth_km": "depth",
    "magnitude": "magnitude",
}
_RANGES = {"latitude": (-90, 90), "longitude": (-180, 180), "magnitude": (-3, 10)}


def checked(report: Report, *, now: datetime | None) -> Earthquake:
    """Return the earthquake, or raise ``EarthquakeError`` with all that is wrong with it.

    Without ``now`` the origin time may lie in the future, as that of an exercise does.
    """
    problems = {field: problem for field in _NAMES if (problem := _problem(report, field, now))}
    if problems:
        raise EarthquakeError(problems)
    return Earthquake(
        id=report.id,
        magnitude_type=report.magnitude_type,
        region=report.region,
        **{field: getattr(report, field) for field in _NAMES},
    )


def doubts(earthquake: Earthquake) -> list[str]:
    found = []
    depth, magnitude, scale = earthquake.depth_km, earthquake.magnitude, earthquake.magnitude_type
    if earthquake.latitude == 0 and earthquake.longitude == 0:
        found.append("The epicentre is at 0°N 0°E, which often stands for an unknown position.")
    if depth < 0:
        found.append(f"The depth of {depth:g} km is above sea level. Check its sign.")
    elif 0 < depth * 1000 <= _DEEPEST_KNOWN_KM:
        found.append(
            f"The depth is only {depth:g} km. If the source wrote kilometres where metres "
            f"belong, it is {depth * 1000:g} km."
        )
    elif depth > _DEEPEST_KNOWN_KM:
        found.append(
            f"The depth of {depth:g} km is deeper than earthquakes occur. "
            f"If the source meant metres, it is {depth / 1000:g} km."
        )
    if magnitude > _LARGEST_KNOWN_MAGNITUDE:
        found.append(f"The magnitude {magnitude:g} is larger than any ever measured.")
    if magnitude >= _SATURATION_MATTERS_FROM and scale.lower().startswith(_SATURATING_TYPES):
        found.append(
            f"The magnitude is of type {scale}, which saturates and can understate a large "
            "earthquake. Use a moment magnitude (Mw) if there is one."
        )
    return found


def _problem(report: Report, field: str, now: datetime | None) -> str | None:
    name, value = _NAMES[field], getattr(report, field)
    if value is None:
        return report.unreadable.get(field, f"The {name} is missing.")
    if field == "time":
        return _time_problem(value, now)
    if not math.isfinite(value):
        return f"The {name} is not a number."
    if field == "depth_km":
        return _depth_problem(value)
    lowest, highest = _RANGES[field]
    if not lowest <= value <= highest:
        return f"The {name} {value:g} is impossible: it must be between {lowest} and {highest}."
    return None


def _time_problem(time: datetime, now: datetime | None) -> str | None:
    if now is None or time <= now + CLOCK_TOLERANCE:
        return None
    return (
        f"The origin time {time.astimezone(UTC):%Y-%m-%d %H:%M} UTC is in the future: it is now "
        f"{now.astimezone(UTC):%Y-%m-%d %H:%M} UTC. Check the date, and that it is not local time."
    )


def _depth_problem(depth: float) -> str | None:
    if depth >= _SURELY_METRES:
        return (
            f"The depth {depth:g} km is impossible. "
            f"If it is in metres, give it as {depth / 1000:g} km."
        )
    if depth < -_HIGHEST_LAND_KM:
        return f"The depth {depth:g} km is impossible: depths below sea level are positive."
    return None
