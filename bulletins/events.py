"""Opening an event, and revising its earthquake."""

from datetime import timedelta

import msgspec
from django.db import transaction
from django.utils import timezone
from django.utils.timesince import timesince

from bulletins import audit_trail
from bulletins.assessment import Assessment, Place
from bulletins.audience import Scope
from bulletins.models import Event, MatrixChoice, Revision
from bulletins.models.events import EventQuerySet
from bulletins.quakes import Report
from bulletins.quakes.checks import checked, doubts
from bulletins.regions import rules_for
from bulletins.regions.neam.figures import decimals
from bulletins.regions.neam.forecasting import assess_with_arrivals
from common.errors import RuleError
from common.modes import Mode
from contacts.access import provider_of
from contacts.models import CoastAttribution, Country, ForecastPoint, Provider, User

OLD_FOR_A_LIVE_EVENT = timedelta(hours=6)
SAME_EARTHQUAKE = timedelta(minutes=1)


def open_event(user: User, mode: Mode, report: Report) -> Event:
    provider = provider_of(user)
    revision = _assess(provider, mode, report, user)
    with transaction.atomic():
        event = Event.objects.create(provider=provider, mode=mode, created_by=user)
        _adopt(event, revision)
        audit_trail.record(user, "event.opened", event)
    return event


@transaction.atomic
def open_test(user: User, scope: Scope | None = None) -> Event:
    """Open a communication test: of every link, or of those in the scope."""
    provider = provider_of(user)
    rules_for(provider.region)
    event = Event.objects.create(
        provider=provider, mode=Mode.TEST, scope=msgspec.to_builtins(scope), created_by=user
    )
    audit_trail.record(user, "event.opened", event)
    return event


def revise(event: Event, user: User, report: Report) -> Revision:
    if event.revision is None:
        raise RuleError("A communication test has no earthquake to revise.")
    revision = _assess(event.provider, Mode(event.mode), report, user)
    with transaction.atomic():
        event.lock()
        _adopt(event, revision)
        audit_trail.record(user, "event.revised", event)
    return revision


def twins(event: Event) -> EventQuerySet:
    """Other events that seem to be the same earthquake, as when two operators both enter it."""
    if event.revision is None:
        return Event.objects.none()
    time = event.revision.origin_time
    return Event.objects.filter(
        provider=event.provider,
        mode=event.mode,
        revision__origin_time__range=(time - SAME_EARTHQUAKE, time + SAME_EARTHQUAKE),
    ).exclude(pk=event.pk)


def cautions(event: Event) -> list[str]:
    """All that an operator should weigh before issuing."""
    if event.revision is None:
        return []
    assessment = event.revision.assessment
    found = [*event.revision.notes, *assessment.cautions]
    if assessment.arrivals_problem:
        found.append(assessment.arrivals_problem)
    found += [
        f"Event {twin.pk} ({twin}) has the same origin time, and {twin.latest_bulletin} is out."
        for twin in twins(event).filter(latest_bulletin__isnull=False).for_lists()
    ]
    return found


def _assess(provider: Provider, mode: Mode, report: Report, user: User) -> Revision:
    """The slow part, which is done before any lock is taken."""
    rules_for(provider.region)
    now = timezone.now()
    earthquake = checked(report, now=now)
    matrix = MatrixChoice.objects.in_force(provider)
    assessment, isochrones = assess_with_arrivals(
        earthquake,
        matrix=matrix,
        places=[
            Place(**point)
            for point in ForecastPoint.objects.values("name", "country", "latitude", "longitude")
        ],
        attribution=dict(CoastAttribution.objects.values_list("stretch", "country")),
        country_names=dict(Country.objects.values_list("code", "name")),
    )
    notes = [*report.notes, *doubts(earthquake)]
    if mode == Mode.LIVE and now - earthquake.time > OLD_FOR_A_LIVE_EVENT:
        age = timesince(earthquake.time, now, depth=1)
        notes.append(f"This is a live event, but its earthquake happened {age} ago.")
    return Revision(
        title=_title(assessment),
        origin_time=earthquake.time,
        assessment_data=msgspec.to_builtins(assessment),
        isochrones=msgspec.to_builtins(isochrones),
        matrix=msgspec.to_builtins(matrix),
        notes=notes,
        created_by=user,
    )


def _title(assessment: Assessment) -> str:
    place = assessment.location.title().replace(" Of ", " of ")
    return f"M{decimals(assessment.earthquake.magnitude, 1)} {place}"


def _adopt(event: Event, revision: Revision) -> None:
    revision.event = event
    revision.save()
    event.advance(revision=revision)
