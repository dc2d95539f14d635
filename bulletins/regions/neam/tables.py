"""The rows of a message's two tables. Their headings are in the wording, in the same columns."""

import math
from datetime import timedelta

from bulletins.assessment import PointForecast
from bulletins.content import Content, Measurement
from bulletins.regions.figures import coordinate, decimals, typed
from bulletins.regions.neam.figures import clock, day_and_clock

_NAME_WIDTH = 32


def arrival_rows(content: Content) -> list[str]:
    """Watch before advisory, then country by country as each is reached (§4.7.7).

    There are no rows unless some point has a time.
    """
    if content.earthquake is None or all(point.minutes is None for point in content.points):
        return []
    countries = {area.key: area.country_name or area.label for area in content.areas}
    by_time = sorted(content.points, key=lambda point: (_minutes(point), typed(point.name)))
    groups = list(dict.fromkeys((point.level, point.country) for point in by_time))
    groups.sort(key=lambda group: -group[0].severity)
    rows = []
    for point in sorted(by_time, key=lambda point: groups.index((point.level, point.country))):
        arrival = (
            "NO ESTIMATE"
            if point.minutes is None
            else day_and_clock(content.earthquake.time + timedelta(minutes=point.minutes))
        )
        figures = f"{_position(point)} {arrival:12} {point.level.upper()}"
        rows += _row(countries.get(point.area, point.country), point.name, figures)
    return rows


def measurement_rows(content: Content) -> list[str]:
    rows = []
    for reading in sorted(content.measurements, key=lambda reading: reading.time):
        amplitude, period = "NONE", ""
        if reading.shows_tsunami:
            amplitude = f"{decimals(reading.amplitude_m, 2)}M"
            period = "" if reading.period_min is None else f"{decimals(reading.period_min, 0)}MIN"
        figures = f"{_position(reading)} {clock(reading.time)} {amplitude:>6} {period:>6}"
        rows += _row(reading.country_name, reading.gauge, figures)
    return rows


def _minutes(point: PointForecast) -> float:
    return math.inf if point.minutes is None else point.minutes


def _position(place: PointForecast | Measurement) -> str:
    return f"{coordinate(place.latitude, 'N', 'S'):>6} {coordinate(place.longitude, 'E', 'W'):>7}"


def _row(country: str, place: str, figures: str) -> list[str]:
    """A name too long for its column is never cut: it stands whole above its figures."""
    name = " - ".join(filter(None, [typed(country), typed(place)]))
    if len(name) > _NAME_WIDTH:
        return [name, f"{'':{_NAME_WIDTH}} {figures}"]
    return [f"{name:{_NAME_WIDTH}} {figures}"]
