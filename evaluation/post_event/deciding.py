"""The secretariat's decision: to send the questionnaire, or not."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import access
from contacts.models import Agency, User
from evaluation.kpis import providers
from evaluation.models import Readership
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event.proposing import gather_events
from evaluation.questionnaires.rounds import open_round

State = PostEventAssessment.State

USUAL_TIME, LONGEST_TIME = timedelta(weeks=4), timedelta(days=365)
LONGEST_EVENT = timedelta(days=2)


def candidates() -> QuerySet[Agency]:
    """The national centres and focal points that subscribe to a provider of the region."""
    warners = Agency.objects.filter(Q(is_ntwc=True) | Q(is_twfp=True), country__isnull=False)
    subscribed = warners.filter(subscriptions__provider__in=providers.measured())
    return subscribed.distinct().select_related("country")


@transaction.atomic
def open_survey(
    assessment: PostEventAssessment,
    user: User,
    agencies: Collection[Agency],
    due_at: datetime,
    now: datetime,
) -> None:
    """Doing it twice asks once. A declined assessment can still be opened."""
    access.secretariat.check(user)
    assessment.lock()
    if assessment.state == State.OPEN:
        return
    if not agencies:
        raise InputError(phrase("Choose the agencies to ask."))
    if not now < due_at <= now + LONGEST_TIME:
        raise InputError(phrase("The answers must be due within the coming year."))
    gather_events(assessment)
    if now < assessment.origin_time + LONGEST_EVENT and assessment.events.under_alert().exists():
        raise RuleError(
            phrase(
                "A threat is still in force, and the centres are busy with it. "
                "Send the questionnaire after the final bulletin."
            )
        )
    open_round(
        assessment.FORM,
        assessment,
        name=assessment.name,
        organiser=access.agency_of(user),
        agency_ids=[each.pk for each in agencies],
        readership=Readership.ORGANISER,
        reference_time=assessment.origin_time,
        due_at=due_at,
        now=now,
    )
    _decide(assessment, State.OPEN, "", user, now)


@transaction.atomic
def decline(assessment: PostEventAssessment, user: User, reason: str, now: datetime) -> None:
    access.secretariat.check(user)
    assessment.lock()
    if assessment.state == State.OPEN:
        raise RuleError(phrase("The questionnaire has gone out. Close it on its own page instead."))
    if not reason.strip():
        raise InputError(phrase("Say why there will be no survey."))
    _decide(assessment, State.DECLINED, reason.strip(), user, now)


def _decide(
    assessment: PostEventAssessment, state: State, reason: str, user: User, now: datetime
) -> None:
    assessment.state, assessment.reason = state, reason
    assessment.decided_by, assessment.decided_at = user, now
    assessment.save()
    audit.record(user, f"assessment.{state}", assessment, detail=reason)
