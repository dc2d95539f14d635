"""Finding the events that call for an assessment: a wave of 1 m, predicted or observed."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db import transaction

from bulletins.incoming.origins import Origin
from bulletins.models import Event
from common import audit
from common.errors import RuleError
from common.modes import Mode
from contacts import access, notices
from contacts.models import User
from evaluation.kpis import providers
from evaluation.kpis.facts import Period
from evaluation.kpis.gathering import gauges
from evaluation.kpis.gathering.issued import Series
from evaluation.models.post_event import PostEventAssessment

TRIGGER_M = 1.0
LOOKS_BACK = timedelta(days=180)  # Later than that, nobody remembers enough to answer.


def propose_due(now: datetime) -> None:
    """Each event is proposed once, however many providers issued bulletins on it."""
    recent = Period(now - LOOKS_BACK, now)
    for origin, trigger in [*_predicted(recent), *_observed(recent)]:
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
        raise RuleError("Only a live event with an Indian Ocean bulletin can be assessed.")
    assessment, is_new = _find_or_make(_origin_of(event), "The secretariat chose this event.", now)
    if is_new:
        audit.record(user, "assessment.proposed", assessment)
    return assessment


def gather_events(assessment: PostEventAssessment) -> None:
    assessment.events.add(*_events_at(assessment.origin))


def _predicted(period: Period) -> Iterator[tuple[Origin, str]]:
    """A cancelled bulletin predicted nothing."""
    events = providers.live_events().filter(revision__origin_time__gte=period.start)
    for event in events.filter(post_event_assessments=None).order_by("pk"):
        forecasts = (each.content.forecast for each in Series(event).standing)
        zones = [zone for forecast in forecasts if forecast for zone in forecast.zones]
        highest = max(zones, key=lambda zone: zone.max_beach_m, default=None)
        if highest and highest.max_beach_m >= TRIGGER_M:
            place = f"{highest.name} ({highest.country_name})"
            yield (
                _origin_of(event),
                f"{event.provider} predicted {highest.max_beach_m:.1f} m for {place}.",
            )


def _observed(period: Period) -> Iterator[tuple[Origin, str]]:
    for origin, shown in gauges.by_earthquake(period).items():
        height, gauge = max((each.wave.height_m or 0, each.gauge) for each, _ in shown)
        if height >= TRIGGER_M:
            yield origin, f"A wave of {height:.2f} m was observed at {gauge}."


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
    return [each for each in near.order_by("pk") if origin.matches(_origin_of(each))]


def _origin_of(event: Event) -> Origin:
    assert event.revision is not None
    quake = event.revision.assessment.earthquake
    return Origin(Mode.LIVE, quake.time, quake.latitude, quake.longitude)
