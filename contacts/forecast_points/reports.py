"""What ``twp-portal read points`` prints."""

from typing import Any

from contacts.forecast_points.review import review
from contacts.point_files import read_entries


def report_on(data: bytes) -> dict[str, list[dict[str, Any]]]:
    """A doubtful point is in both lists, as it was typed: nothing is corrected here."""
    findings = review(read_entries(data))
    return {
        "points": [
            {"name": each.name, **each.position._asdict()}
            for each in findings
            if each.name and each.position
        ],
        "problems": [
            {
                "row": each.entry.row,
                "name": each.name,
                "message": each.message,
                "corrections": [
                    {**correction.position._asdict(), "reason": str(correction.reason)}
                    for correction in each.corrections
                ],
            }
            for each in findings
            if not each.is_sound
        ],
    }
