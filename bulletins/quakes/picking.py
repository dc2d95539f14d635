from collections.abc import Sequence

from bulletins.quakes.report import Report
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase

_LISTED = 10


def pick(reports: Sequence[Report], event_id: str | None) -> Report:
    """Return the report with this id or, given no id, the only one."""
    if not reports:
        raise InputError(phrase("The file holds no earthquake."))
    wanted = (event_id or "").strip()
    if not wanted:
        if len(reports) == 1:
            return reports[0]
        raise InputError(
            phrase(
                "The file holds {count} earthquakes. {reports}",
                count=len(reports),
                reports=_choices(reports),
            )
        )
    for report in reports:
        if report.id.casefold() == wanted.casefold():
            return report
    raise InputError(
        phrase(
            "The file has no event {wanted}. {reports}",
            wanted=quoted(wanted),
            reports=_choices(reports),
        )
    )


def _choices(reports: Sequence[Report]) -> str:
    largest = sorted(reports, key=lambda report: report.magnitude or 0, reverse=True)[:_LISTED]
    listed = ", ".join(
        report.id if report.magnitude is None else f"{report.id} (M{report.magnitude:.1f})"
        for report in largest
    )
    rest = len(reports) - len(largest)
    return f"Choose one by its id: {listed}" + (f", and {rest} smaller." if rest else ".")
