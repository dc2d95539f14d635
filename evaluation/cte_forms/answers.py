"""What the evaluation reads from a test's submitted questionnaires."""

import msgspec
from django.db.models import QuerySet

from evaluation.cte_forms import PROVIDER_FORM, RECIPIENT_FORM
from evaluation.models import Answer, Round
from evaluation.receipts import AgencyReport
from exercises.models import CommunicationTest


def agency_reports(test: CommunicationTest) -> list[AgencyReport]:
    """A reopened answer counts as it was last submitted."""
    outcomes = _submitted(test, RECIPIENT_FORM).values_list("outcome", flat=True)
    return [msgspec.convert(outcome, AgencyReport) for outcome in outcomes]


def provider_answer(test: CommunicationTest) -> Answer | None:
    """None until the provider has submitted."""
    return _submitted(test, PROVIDER_FORM).first()


def _submitted(test: CommunicationTest, form: str) -> QuerySet[Answer]:
    return Answer.objects.submitted().filter(round__in=Round.objects.about(test).filter(form=form))
