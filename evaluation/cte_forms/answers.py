"""What the evaluation reads from a test's submitted questionnaires."""

import msgspec
from django.db.models import QuerySet

from evaluation.cte_forms import PROVIDER_FORM, RECIPIENT_FORM
from evaluation.models import Answer, Round
from evaluation.questionnaires.layout import lines
from evaluation.questionnaires.sheets import submitted_sheet
from evaluation.receipts import AgencyReport
from exercises.models import CommunicationTest


def agency_reports(test: CommunicationTest) -> list[AgencyReport]:
    """A reopened answer counts as it was last submitted."""
    outcomes = _submitted(test, RECIPIENT_FORM).values_list("outcome", flat=True)
    return [msgspec.convert(outcome, AgencyReport) for outcome in outcomes]


def provider_answers(test: CommunicationTest) -> list[tuple[str, str]]:
    """Each question with its answer, or nothing until the provider has submitted."""
    answer = _submitted(test, PROVIDER_FORM).first()
    if answer is None:
        return []
    answers = []
    for part in submitted_sheet(answer).parts:
        for slot in part.slots:
            if slot.name != "sendings":
                answers += [(label, each.shown) for label, each in lines(slot)]
                continue
            for row in slot.rows:
                cells = (row[column] for column in ("count", "first_at", "last_at"))
                said = "\n".join(f"{cell.question.label}: {cell.shown}" for cell in cells)
                answers.append((f"{slot.question.label}: {row['channel'].shown}", said))
    return answers


def _submitted(test: CommunicationTest, form: str) -> QuerySet[Answer]:
    return Answer.objects.submitted().filter(round__in=Round.objects.about(test).filter(form=form))
