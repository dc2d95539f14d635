"""Answering a test's questionnaire from code, by the same steps as on its page."""

from collections.abc import Mapping
from datetime import datetime

from django.db import transaction

from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import Agency, User
from evaluation.cte_forms import PROVIDER_FORM, RECIPIENT_FORM
from evaluation.models import Answer, Round
from evaluation.questionnaires import answering
from evaluation.questionnaires.merging import Edit, question_at
from evaluation.questionnaires.sheets import draft_sheet, known_for
from evaluation.questionnaires.values import Meaning, spell
from exercises.models import CommunicationTest


@transaction.atomic
def answer_as_prefilled(
    test: CommunicationTest,
    agency: Agency,
    user: User | None,
    now: datetime,
    *,
    form: str = "",
    receptions: Mapping[str, Mapping[str, Meaning]] | None = None,
    **changes: Meaning,
) -> Answer:
    """Submit what is filled in, with ``changes`` by the keys of the form's questions.

    ``receptions`` has the columns to change for an address, or for all addresses of a channel:
    ``{"email": {"received_at": moment}, "+442079460123": {"received": False}}``. A time that
    the page would query goes in as doubtful. The provider gets its own form unless ``form`` says
    otherwise.
    """
    form = form or (PROVIDER_FORM if agency.pk == test.provider.agency_id else RECIPIENT_FORM)
    rounds = Round.objects.about(test).filter(form=form)
    answer = Answer.objects.filter(round__in=rounds, agency=agency).first()
    if answer is None:
        raise RuleError(
            phrase("{agency} has not been asked about {test}.", agency=agency, test=test)
        )
    answering.reopen(answer, user, now)
    known = known_for(answer)
    for place, columns in (receptions or {}).items():
        rows = draft_sheet(answer, known)["receptions"].rows
        keys = [row.key for row in rows if place in (row["channel"].text, row["address"].text)]
        if not keys:
            raise InputError(
                phrase("The test did not go to “{place}” at {agency}.", place=place, agency=agency)
            )
        changes |= {f"receptions.{k}.{name}": each for k in keys for name, each in columns.items()}
    if unknown := [name for name in changes if not question_at(answer, name, known)]:
        raise InputError(
            phrase("The form has no question “{unknown}” to answer.", unknown=unknown[0])
        )
    typed = {name: spell(value, answer.round.reference_time) for name, value in changes.items()}
    answering.save(answer, Edit(typed=typed), now)
    answering.submit(answer, user, now, despite_queries=True)
    return answer
