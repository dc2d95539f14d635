from contacts.contact_lists.reports import report_on
from twp_portal.management.readers import Reading

_HEADER = ("Country", "Agency", "Channel", "Address", "Rank")


def read(data: bytes) -> Reading:
    report = report_on(data)
    rows = [tuple(str(value or "-") for value in row.values()) for row in report["addresses"]]
    problems = ["Row {row} ({name}): {message}".format_map(each) for each in report["problems"]]
    return Reading(report, [_HEADER, *rows], footnotes=[*problems, *report["notes"]])
