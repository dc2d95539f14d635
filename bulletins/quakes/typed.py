"""An earthquake as typed into a form or given as flags."""

from bulletins.quakes.entry import Entry
from bulletins.quakes.report import EarthquakeError, Report


def read_typed(
    *, time: str, latitude: str, longitude: str, depth_km: str, magnitude: str
) -> Report:
    """Read the five values, or name all that cannot be read. An empty one becomes None."""
    report = Entry(
        time=time, latitude=latitude, longitude=longitude, depth=depth_km, magnitude=magnitude
    ).report()
    if report.unreadable:
        raise EarthquakeError(report.unreadable)
    return report
