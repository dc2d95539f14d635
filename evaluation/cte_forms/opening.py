"""A test's questionnaires open when it is launched, so an unannounced one stays secret."""

from datetime import timedelta
from pathlib import Path
from typing import Any

from django.db.models.signals import m2m_changed

from contacts.models import User
from evaluation.cte_forms import PROVIDER_FORM, RECIPIENT_FORM
from evaluation.cte_forms.provider import ProviderHooks
from evaluation.cte_forms.recipient import RecipientHooks
from evaluation.models import Readership, Round
from evaluation.questionnaires import catalogue
from evaluation.questionnaires.rounds import open_round
from exercises import timeline
from exercises.models import CommunicationTest
from exercises.signals import test_launched

FORMS = Path(__file__).parent / "forms"
USUAL_TIME = timedelta(weeks=1)


def install() -> None:
    catalogue.register(RECIPIENT_FORM, FORMS, RecipientHooks())
    catalogue.register(PROVIDER_FORM, FORMS, ProviderHooks())
    test_launched.connect(open_questionnaires)
    m2m_changed.connect(_follow_co_chairs, CommunicationTest.co_chairs.through)


def open_questionnaires(test: CommunicationTest, **kwargs: Any) -> None:
    launched_at = test.ts0 or test.scheduled_at
    due_at = timeline.due_at(test, timeline.StepKey.QUESTIONNAIRES)
    is_simulated = test.origin == CommunicationTest.Origin.SIMULATED
    asked = {
        RECIPIENT_FORM: list(test.participants.values_list("agency", flat=True)),
        PROVIDER_FORM: [test.provider.agency_id],
    }
    for form, agency_ids in asked.items():
        open_round(
            form,
            test,
            name=test.title + " (simulated)" * is_simulated,
            organiser=test.provider.agency,
            agency_ids=agency_ids,
            readership=Readership.ORGANISER,
            readers=test.co_chairs.all(),
            reference_time=launched_at,
            due_at=due_at or launched_at + USUAL_TIME,
            now=launched_at,
        )


def _follow_co_chairs(instance: CommunicationTest | User, action: str, **kwargs: Any) -> None:
    if isinstance(instance, CommunicationTest) and action.startswith("post_"):
        for each in Round.objects.about(instance):
            each.readers.set(instance.co_chairs.all())
