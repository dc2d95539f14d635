from contacts.forecast_points.reports import report_on
from twp_portal.management.readers import Reading


def read(data: bytes) -> Reading:
    report = report_on(data)
    rows = [
        (point["name"], f"{point['latitude']:9.5f}", f"{point['longitude']:10.5f}")
        for point in report["points"]
    ]
    problems = ["Row {row} ({name}): {message}".format_map(each) for each in report["problems"]]
    return Reading(report, [("Name", "Latitude", "Longitude"), *rows], footnotes=problems)
