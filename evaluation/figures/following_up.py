"""Tells the calendar, which proposes small-scale tests, who did not get a test's message."""

from typing import Any

from evaluation.figures.results import results_of
from exercises.models import CommunicationTest
from exercises.small_scale import non_receptions_wanted


def install() -> None:
    non_receptions_wanted.connect(non_receptions)


def non_receptions(test: CommunicationTest, **kwargs: Any) -> list[tuple[int, str]]:
    """An imported test has no ledger, in which the calendar would see its failed sendings."""
    return [
        (row.agency_id, row.channel)
        for row in results_of(test).rows
        if row.agency_id
        and (row.received is False or (test.is_from_table and not (row.delivered or row.received)))
    ]
