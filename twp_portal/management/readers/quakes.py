from django.utils import timezone

from bulletins.quakes import EarthquakeError, Report, read_quakes
from bulletins.quakes.checks import checked, doubts
from bulletins.quakes.formats import portal_json
from twp_portal.management.readers import Reading

_HEADER = ("Id", "Time (UTC)", "Latitude", "Longitude", "Depth (km)", "Magnitude", "Region")


def read(data: bytes) -> Reading:
    file = read_quakes(data)
    remarks = [
        f"Event {report.id}: {remark}"
        for report in file.reports
        for remark in (*report.notes, *_findings(report))
    ]
    return Reading(
        [portal_json.write(report) for report in file.reports],
        [_HEADER, *map(_row, file.reports)],
        [*file.problems, *remarks],
    )


def _findings(report: Report) -> list[str]:
    try:
        return doubts(checked(report, now=timezone.now()))
    except EarthquakeError as error:
        # The unreadable values are among the file's problems already.
        return [text for field, text in error.problems.items() if field not in report.unreadable]


def _row(report: Report) -> tuple[str, ...]:
    def shown(value: object, spec: str) -> str:
        return "-" if value is None else format(value, spec)

    return (
        report.id,
        shown(report.time, "%Y-%m-%d %H:%M:%S"),
        shown(report.latitude, "8.4f"),
        shown(report.longitude, "9.4f"),
        shown(report.depth_km, "g"),
        f"{shown(report.magnitude, '.1f')} {report.magnitude_type}",
        report.region,
    )
