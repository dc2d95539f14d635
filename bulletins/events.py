"""Opening an event, and revising its earthquake."""

import re
from collections.abc import Iterable, Sequence
from datetime import timedelta

import msgspec
from django.db import transaction
from django.utils import timezone
from django.utils.timesince import timesince

from bulletins import audit_trail, evidence, reading_doubts, signals
from bulletins.assessment import Assessment, Place
from bulletins.audience import Scope
from bulletins.content import Kind
from bulletins.earthquake import Earthquake
from bulletins.feeds import changes
from bulletins.feeds.association import Origin, mismatch
from bulletins.models import Event, Revision, Solution
from bulletins.models.events import EventQuerySet
from bulletins.quakes import Report
from bulletins.quakes.checks import checked, doubts
from bulletins.regions.figures import decimals
from bulletins.regions.services import service_for
from bulletins.sea_level import sightings
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.access import provider_of
from contacts.models import Agency, Provider, User

OLD_FOR_A_LIVE_EVENT = timedelta(hours=6)
SAME_EARTHQUAKE = timedelta(minutes=2)  # At most. The association rule decides.
MATRIX_EDGE = re.compile(r"An? (magnitude|epicentre|depth) [\d.]+ .+ would ")


def open_event(user: User, mode: Mode, report: Report) -> Event:
    return open_for(provider_of(user), mode, report, user)


def open_for(
    provider: Provider, mode: Mode, report: Report, user: User | None, *, source: str = ""
) -> Event:
    """With no user, it is the portal that opens the event, from a feed."""
    return open_assessed(provider, mode, assess(provider, mode, report, user), source=source)


def open_assessed(provider: Provider, mode: Mode, revision: Revision, *, source: str = "") -> Event:
    """Open an event on a revision that is not saved yet, in the name of its author."""
    event = Event(provider=provider, mode=mode, created_by=revision.created_by)
    return _open(event, revision, source)


def open_exercise(
    provider: Provider,
    report: Report,
    user: User | None,
    *,
    participants: Iterable[Agency] = (),
    scope: Scope | None = None,
    extra_points: Sequence[Place] = (),
    is_rehearsal: bool = False,
    source: str = "",
) -> Event:
    """Open an exercise that no subscriber gets: only its participants and its scope's links do."""
    revision = assess(provider, Mode.EXERCISE, report, user, extra_points)
    event = Event(
        provider=provider,
        mode=Mode.EXERCISE,
        scope=msgspec.to_builtins(scope or Scope()),
        extra_points_data=msgspec.to_builtins(extra_points),
        is_rehearsal=is_rehearsal,
        created_by=user,
    )
    return _open(event, revision, source, participants)


@transaction.atomic
def _open(
    event: Event, revision: Revision, source: str, participants: Iterable[Agency] = ()
) -> Event:
    event.save()
    event.participants.add(*participants)
    _adopt(event, revision)
    audit_trail.record(event.created_by, "event.opened", event, source)
    if event.mode == Mode.LIVE:
        signals.announce(signals.live_event_opened, event=event)
    return event


@transaction.atomic
def open_test(user: User, scope: Scope | None = None) -> Event:
    """Open a communication test: of every link, or of those in the scope."""
    provider = provider_of(user)
    event = Event.objects.create(
        provider=provider, mode=Mode.TEST, scope=msgspec.to_builtins(scope), created_by=user
    )
    audit_trail.record(user, "event.opened", event)
    return event


def revise(event: Event, user: User, report: Report, *, source: str = "") -> Revision:
    if event.revision is None:
        raise RuleError(phrase("A communication test has no earthquake to revise."))
    if event.revision.assessment.source:
        raise RuleError(phrase("This event is no earthquake. Revise its source instead."))
    revision = assess(event.provider, Mode(event.mode), report, user, event.extra_points)
    put_in_force(event, revision, source)
    return revision


@transaction.atomic
def put_in_force(event: Event, revision: Revision, source: str) -> None:
    event.lock()
    _adopt(event, revision)
    audit_trail.record(revision.created_by, "event.revised", event, source)


@transaction.atomic
def put_aside(event: Event) -> None:
    """End an exercise without another message. It then counts as under no alert."""
    if event.mode != Mode.EXERCISE:
        raise RuleError(
            phrase("Only an exercise can be put aside. A real alert ends with a bulletin.")
        )
    event.lock()
    if event.ended_at is None:
        event.advance(ended_at=timezone.now())
        audit_trail.record(None, "event.put-aside", event)


def twins(event: Event) -> EventQuerySet:
    """Other events that seem to be the same earthquake, as when two operators both enter it."""
    if event.revision is None or event.is_rehearsal:
        return Event.objects.none()
    time = event.revision.origin_time
    others = Event.objects.filter(
        provider=event.provider,
        mode=event.mode,
        is_rehearsal=False,
        revision__origin_time__range=(time - SAME_EARTHQUAKE, time + SAME_EARTHQUAKE),
    ).exclude(pk=event.pk)
    own = _origin(event.revision)
    return others.filter(
        pk__in=[
            other.pk
            for other in others.select_related("revision")
            if other.revision and mismatch(own, _origin(other.revision)) is not None
        ]
    )


def _origin(revision: Revision) -> Origin:
    return msgspec.convert(revision.assessment.earthquake, Origin, from_attributes=True)


def cautions(event: Event, kind: Kind | None = None) -> list[str]:
    """All that an operator should weigh before issuing this kind, or the proposed one."""
    if event.revision is None:
        return cautions_for_a_test(event.provider)
    assessment = event.revision.assessment
    issued = (event.latest_bulletin.number or 0) if event.latest_bulletin else 0
    unsent = [each for each in evidence.readings_in_force(event) if each.after_number >= issued]
    found = [
        *reading_doubts.doubts(unsent, assessment),
        *sightings.cautions(event),
        *service_for(event.provider).cautions(event, assessment, kind),
        *event.revision.notes,
        *_still_open(event, assessment.cautions),
    ]
    if assessment.arrivals_problem:
        found.append(assessment.arrivals_problem)
    found += [
        f"Event {twin.pk} ({twin}) has the same time and place, and {twin.latest_bulletin} is out."
        for twin in twins(event).filter(latest_bulletin__isnull=False).for_lists()
    ]
    levels = changes.levels_of(assessment)
    found += [
        f"The latest solution of {each.track.feed} (M{decimals(each.magnitude, 1)}) "
        + (
            "calls for a threat assessment, and this earthquake does not."
            if changes.THREAT_ASSESSMENT in each.levels
            else "gives some coast a higher level than this earthquake does."
        )
        for each in Solution.objects.standing().filter(track__event=event)
        if changes.has_risen(levels, each.levels)
    ]
    return found


def cautions_for_a_test(provider: Provider) -> list[str]:
    alerts = Event.objects.filter(provider=provider, mode=Mode.LIVE).under_alert()
    return [
        f"A live alert is in force ({alert}), and a test message could be mistaken for news of it."
        for alert in alerts.for_lists()
    ]


def _still_open(event: Event, given: tuple[str, ...]) -> list[str]:
    """Once the sea has confirmed a tsunami, the edges of the matrix no longer matter."""
    others = [each for each in given if not MATRIX_EDGE.match(each)]
    if len(others) < len(given) and any(
        reading.shows_tsunami for reading in evidence.readings_in_force(event)
    ):
        return others
    return list(given)


def assess_levels(provider: Provider, earthquake: Earthquake) -> Assessment:
    """The levels that an event would get, without the wait for arrival times."""
    return service_for(provider).assess_levels(provider, earthquake)


def assess(
    provider: Provider,
    mode: Mode,
    report: Report,
    user: User | None,
    extra_points: Sequence[Place] = (),
) -> Revision:
    """The slow part, which is done before the event's lock is taken."""
    now = timezone.now()
    earthquake = checked(report, now=now)
    revision = service_for(provider).assess(provider, earthquake, extra_points)
    revision.created_by = user
    revision.notes = [*report.notes, *doubts(earthquake)]
    if mode == Mode.LIVE and now - earthquake.time > OLD_FOR_A_LIVE_EVENT:
        age = timesince(earthquake.time, now, depth=1)
        revision.notes.append(f"This is a live event, but its earthquake happened {age} ago.")
    return revision


def _adopt(event: Event, revision: Revision) -> None:
    revision.event = event
    revision.save()
    event.advance(revision=revision)
    service_for(event.provider).follow_revision(event, revision.created_by)
