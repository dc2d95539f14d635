"""The recipients' form (Annexes IV and VI), and what the evaluation takes from it."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import msgspec

from contacts.models import User
from evaluation.cte_forms import registry
from evaluation.cte_forms.receptions import MEASURED, Receptions
from evaluation.cte_forms.subject import CommunicationTestHooks, subject_of
from evaluation.models import Answer
from evaluation.questionnaires.hooks import Known, Remark
from evaluation.questionnaires.layout import Row, Sheet
from evaluation.receipts import AgencyReport, ReportedReception
from exercises import timeline
from exercises.timeline import StepKey

COMMENTS = ("preparation", "comments", "suggestions", "media_details", "passed_on_to")


class RecipientHooks(CommunicationTestHooks):
    def known(self, answer: Answer) -> dict[str, Known]:
        form = registry.national_form(answer.agency)
        return registry.known_details(answer, form) | Receptions(answer).known()

    def review(self, answer: Answer, sheet: Sheet) -> Iterator[Remark]:
        receptions = Receptions(answer)
        for row in sheet["receptions"].rows:
            yield from receptions.review(row)
        found = _changes(answer, sheet)
        yield from map(registry.as_remark, found)
        yield from registry.last_address_dropped(answer.agency, found)

    def submitted(
        self, answer: Answer, sheet: Sheet, user: User | None, now: datetime
    ) -> dict[str, Any]:
        """The report is stored, so that no later version of the form can alter a figure."""
        timeline.tick(subject_of(answer), StepKey.QUESTIONNAIRES, user, now, agency=answer.agency)
        form = registry.national_form(answer.agency)
        comments = [sheet[key] for key in COMMENTS]
        report = AgencyReport(
            agency_id=answer.agency_id,
            submitted_at=answer.submitted_at or now,
            receptions=tuple(_reception(answer, row) for row in sheet["receptions"].rows),
            has_gts=sheet["has_gts"].flag,
            computers_synchronised=sheet["computers_synchronised"].text,
            fax_synchronised=sheet["fax_synchronised"].text,
            understood=sheet["understood"].flag,
            problems=tuple(_problems(sheet)),
            differences=registry.request_changes(answer, form, _changes(answer, sheet), user),
            comments=tuple((slot.question.label, slot.text) for slot in comments if slot.text),
        )
        return dict(msgspec.to_builtins(report))


def _changes(answer: Answer, sheet: Sheet) -> list[registry.Change | Remark]:
    return [
        *registry.changed_addresses(answer, sheet),
        *registry.changed_details(answer, sheet, registry.national_form(answer.agency)),
    ]


def _reception(answer: Answer, row: Row) -> ReportedReception:
    received, read = row["received_at"], row["read_at"]
    is_timed = received.moment is not None or (read.moment is not None and not read.source)
    return ReportedReception(
        channel=row["channel"].text,
        address=row["address"].text,
        received=True if is_timed else row["received"].flag,
        received_at=received.moment,
        read_at=None if read.name in answer.doubts else read.moment,
        is_measured=received.moment is not None and received.source in MEASURED,
        doubt=answer.doubts.get(received.name, ""),
    )


def _problems(sheet: Sheet) -> Iterator[str]:
    for row in sheet["receptions"].rows:
        faults = [
            *["It came from an unexpected sender."] * (row["expected_sender"].flag is False),
            *["It was incomplete."] * (row["complete"].flag is False),
            row["fault"].text,
        ]
        if any(faults):
            place = f"{row['channel'].shown} {row['address'].text}".strip()
            yield f"{place}: {' '.join(faults)}".strip()
    if sheet["as_expected"].flag is False:
        yield sheet["unexpected"].text or "A message was incomplete, or its sender unexpected."
