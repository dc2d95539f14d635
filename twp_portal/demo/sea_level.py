"""The demo's stations, and simulated records for its exercises. The waves are no forecast."""

import math

import numpy as np

from bulletins.earthquake import Earthquake
from bulletins.models import EventGauge, Station
from forecast.sea_level.sensor import Timing
from forecast.sea_level.series import HOUR, MINUTE, Series

# Real places near the examples' epicentres. The codes are made up, so that none is a real gauge.
PLACES = [
    ("Karlovasi", "Greece", 37.80, 26.68),
    ("Kuşadası", "Turkey", 37.87, 27.26),
    ("Bodrum", "Turkey", 37.03, 27.42),
    ("Kos", "Greece", 36.90, 27.29),
    ("Ierapetra", "Greece", 35.01, 25.74),
    ("Al Hoceïma", "Morocco", 35.25, -3.93),
    ("Melilla", "Spain", 35.29, -2.93),
    ("Sagres", "Portugal", 37.01, -8.93),
    ("Cádiz", "Spain", 36.54, -6.29),
    ("Olonkinbyen", "Norway", 70.92, -8.72),
    ("Meulaboh", "Indonesia", 4.13, 96.13),
    ("Sabang", "Indonesia", 5.89, 95.32),
    ("Padang", "Indonesia", -1.00, 100.37),
    ("Trincomalee", "Sri Lanka", 8.56, 81.20),
    ("Malé", "Maldives", 4.19, 73.53),
    ("Bay of Bengal tsunameter", "Thailand", 8.90, 88.54),
]


def fill() -> None:
    Station.objects.bulk_create(
        Station(name=name, country_name=country, latitude=lat, longitude=lon, codes=[f"demo{n}"])
        for n, (name, country, lat, lon) in enumerate(PLACES, start=1)
    )


def simulate(gauge: EventGauge, earthquake: Earthquake, timing: Timing) -> dict[str, Series]:
    """Tide, noise, a few spikes, and waves that grow with magnitude and fade with distance.

    The same gauge and event give the same past at every call.
    """
    chance = np.random.default_rng([gauge.event_id, gauge.station_id])
    seconds = np.arange(-12 * HOUR, timing.end, MINUTE) - earthquake.time.second
    tide = 1.0 if gauge.station.longitude < -5.5 else 0.12
    metres = 2 + tide * np.sin(2 * np.pi * (seconds / (12.42 * HOUR) + chance.random()))
    period = chance.uniform(14, 20) * MINUTE
    if timing.expected is not None:
        size = (
            0.8 * 10 ** (0.7 * (earthquake.magnitude - 7)) / math.hypot(1, gauge.distance_km / 60)
        )
        if "tsunameter" in gauge.station.name:
            size /= 10  # The deep ocean has not yet heaped the wave up.
        cycles = np.maximum(seconds - timing.expected, 0) / period
        metres += size * np.sin(2 * np.pi * cycles) * np.exp(-cycles / 6)
    noise = chance.normal(0, 0.004, len(seconds))
    return {"simulated": Series(seconds, metres + noise + 0.5 * (noise > 0.011))}
