"""From a file's bytes to its reports, whatever its format."""

import re
from collections import Counter
from dataclasses import replace

from bulletins.quakes.document import Document, parse_document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats import find_format
from bulletins.quakes.report import QuakeFile, Report
from common.decoding import decode
from common.errors import InputError
from common.files import check_size
from common.tables import open_source
from common.tables.workbooks import is_workbook

_LONGEST_ID = 48


def read_quakes(data: bytes) -> QuakeFile:
    """Return every event in the file's order, or raise ``InputError`` if there is none."""
    check_size(data)
    if is_workbook(data):
        document = Document(workbook=open_source(data))
    else:
        document = parse_document(decode(data))
    reports: list[Report] = []
    problems: list[str] = []
    used: Counter[str] = Counter()
    for number, entry in enumerate(find_format(document).read(document), 1):
        if not isinstance(entry, Entry):
            problems.append(str(entry))
            continue
        report = _with_own_id(entry.report(), number, used)
        problems += [f"Event {report.id}: {problem}" for problem in report.unreadable.values()]
        reports.append(report)
    if not reports:
        raise InputError(" ".join(["The file holds no earthquake.", *problems[:3]]))
    return QuakeFile(reports, problems)


def _with_own_id(report: Report, number: int, used: Counter[str]) -> Report:
    """Give the report an id that is safe to type in a shell and that no other in the file has."""
    name = re.sub(r"[^\w.-]+", "-", report.id)[-_LONGEST_ID:].strip("-") or str(number)
    key = name.casefold()
    used[key] += 1
    if used[key] == 1:
        return replace(report, id=name)
    while f"{key}-{used[key]}" in used:
        used[key] += 1
    used[f"{key}-{used[key]}"] = 1
    note = f"The file has an earlier entry with the id {name}."
    return replace(report, id=f"{name}-{used[key]}", notes=(*report.notes, note))
