from collections import Counter

from bulletins.sea_level.sample_files import read_levels
from twp_portal.management.readers import Reading


def read(data: bytes) -> Reading:
    levels = read_levels(data)
    document = [
        {"time": f"{each.time:%Y-%m-%dT%H:%M:%SZ}", "level_m": each.metres, "sensor": each.sensor}
        for each in levels
    ]
    rows = [("Sensor", "Samples", "First (UTC)", "Last (UTC)", "Lowest (m)", "Highest (m)")]
    for sensor, count in Counter(each.sensor for each in levels).items():
        times = [f"{each.time:%Y-%m-%d %H:%M}" for each in levels if each.sensor == sensor]
        metres = [each.metres for each in levels if each.sensor == sensor]
        extent = min(times), max(times), f"{min(metres):.3f}", f"{max(metres):.3f}"
        rows.append((sensor or "-", str(count), *extent))
    return Reading(document, rows)
