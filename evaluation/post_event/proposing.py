"""Proposing an assessment to the secretariat, once for each earthquake."""

from datetime import datetime, timedelta

from django.db import transaction

from bulletins.incoming.origins import Origin
from bulletins.models import Event
from common import audit
from common.errors import RuleError
from common.phrases import phrase
from contacts import access, notices
from contacts.models import User
from evaluation.kpis import providers
from evaluation.kpis.facts import Period
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event import triggers

LOOKS_BACK = timedelta(days=180)  # Later than that, nobody remembers enough to answer.


def propose_due(now: datetime) -> None:
    """Each event is proposed once, however many providers issued bulletins on it."""
    recent = Period(now - LOOKS_BACK, now)
    for origin, trigger in triggers.found_in(recent):
        with transaction.atomic():
            assessment, is_new = _find_or_make(origin, trigger, now)
            if is_new:
                audit.record(None, "assessment.proposed", assessment, detail=trigger)
                notices.send("assessment", {"assessment": assessment}, notices.secretariat())


@transaction.atomic
def propose(event: Event, user: User, now: datetime) -> PostEventAssessment:
    """The secretariat may want a survey of an event that stayed below the trigger."""
    access.secretariat.check(user)
    if not providers.live_events().filter(pk=event.pk).exists():
        raise RuleError(phrase("Only a live event with an Indian Ocean bulletin can be assessed."))
    assessment, is_new = _find_or_make(
        triggers.origin_of(event), "The secretariat chose this event.", now
    )
    if is_new:
        audit.record(user, "assessment.proposed", assessment)
    return assessment


def gather_events(assessment: PostEventAssessment) -> None:
    assessment.events.add(*_events_at(assessment.origin))


def _find_or_make(origin: Origin, trigger: str, now: datetime) -> tuple[PostEventAssessment, bool]:
    events = _events_at(origin)
    near = PostEventAssessment.objects.filter(origin_time__range=origin.window)
    # By its events too, since a revision may have moved the earthquake.
    found = PostEventAssessment.objects.filter(events__in=events).first() or next(
        (each for each in near if each.origin.matches(origin)), None
    )
    is_new = False
    if found is None:
        what = str(events[0]) if events else "Tsunami"
        found, is_new = PostEventAssessment.objects.get_or_create(
            origin_time=origin.time,
            latitude=origin.latitude,
            longitude=origin.longitude,
            defaults={
                "name": f"{what}, {origin.time:%d %b %Y}",
                "trigger": trigger,
                "proposed_at": now,
            },
        )
    found.events.add(*events)
    return found, is_new


def _events_at(origin: Origin) -> list[Event]:
    near = providers.live_events().filter(revision__origin_time__range=origin.window)
    return [each for each in near.order_by("pk") if origin.matches(triggers.origin_of(each))]
