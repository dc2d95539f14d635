"""Gauge readings that look like slips of the keyboard. They are pointed out, and never refused."""

from collections.abc import Iterable, Iterator
from datetime import timedelta

from bulletins.assessment import Assessment
from bulletins.models import GaugeReading
from forecast.geometry import distance_km

RARE_METRES = 5  # Only gauges beside the very greatest earthquakes have recorded as much.
NEAR_KM = 30
LEEWAY_MINUTES, LEEWAY_SHARE = 10, 0.25  # How early a true wave may be, on a forecast travel time.


def doubts(readings: Iterable[GaugeReading], assessment: Assessment) -> Iterator[str]:
    for reading in readings:
        if reading.amplitude_m >= RARE_METRES:
            yield (
                f"The reading of {reading.gauge} is {reading.amplitude_m:g} metres, which very few "
                "gauges have ever recorded. If centimetres were meant, withdraw it."
            )
        if reading.shows_tsunami and (minutes := _too_early_by(reading, assessment)):
            yield (
                f"The reading of {reading.gauge} is timed {minutes} minutes before the first wave "
                "is expected there. Check its time and place."
            )


def _too_early_by(reading: GaugeReading, assessment: Assessment) -> int:
    travel_times = [
        point.minutes
        for point in assessment.points
        if point.minutes is not None
        and distance_km(point.latitude, point.longitude, reading.latitude, reading.longitude)
        <= NEAR_KM
    ]
    if not travel_times:
        return 0
    expected = min(travel_times)
    early = expected - (reading.time - assessment.earthquake.time) / timedelta(minutes=1)
    return round(early) if early > max(LEEWAY_MINUTES, LEEWAY_SHARE * expected) else 0
