"""What the portal does by itself about a solution: join, open, follow, draft, raise the alarm."""

import logging
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from bulletins import drafting, events
from bulletins.feeds import alarms, changes, joining
from bulletins.levels import Level
from bulletins.models import Alarm, Event, Solution, WatchProcedure
from common.errors import RuleError
from common.modes import Mode
from contacts.models import Provider

logger = logging.getLogger(__name__)

REVISIONS_MATTER_FOR = timedelta(hours=6)  # A great earthquake's true size may take this long.


def react(solution: Solution, procedure: WatchProcedure) -> None:
    """Needs the procedure's lock."""
    track = solution.track
    if track.event is None and (match := joining.matching_event(solution)):
        joining.join(solution, match)
    if track.event:
        _weigh(track.event, solution, procedure)
    elif solution.criterion and _is_news(solution, procedure):
        feed = track.feed
        event = events.open_for(
            feed.provider, Mode(feed.mode), solution.report, None, source=str(solution)
        )
        joining.join(solution, event)
        alarms.sound(event, solution, solution.criterion, has_draft=_draft(event))
        gather(event, procedure)


def gather(event: Event, procedure: WatchProcedure) -> None:
    """Join the solutions that came before the event did. Needs the procedure's lock."""
    for solution in joining.loose_near(event):
        if joining.matching_event(solution) == event:
            joining.join(solution, event)
            _weigh(event, solution, procedure, may_follow=False)


def join_entered_events(now: datetime) -> None:
    """Bring the feeds' solutions to the events that operators have entered themselves."""
    entered = Event.objects.filter(
        created_by__isnull=False, revision__created_at__gte=now - REVISIONS_MATTER_FOR
    )
    for provider in Provider.objects.filter(events__in=entered, feeds__isnull=False).distinct():
        with transaction.atomic():
            procedure = WatchProcedure.objects.lock(provider)
            for event in entered.filter(provider=provider).select_related("revision"):
                for twin in events.twins(event).filter(created_by=None, tracks__isnull=False):
                    _take_over(event, twin, procedure)
                gather(event, procedure)


def is_touched(event: Event) -> bool:
    """Whether a person has had a hand in it. From then on only a person changes it."""
    by_a_person = Q(drafted_by__isnull=False) | Q(endorsed_by__isnull=False)
    return (
        event.created_by_id is not None
        or event.latest_bulletin_id is not None
        or event.alarms.filter(closed_by__isnull=False).exists()
        or event.revisions.filter(created_by__isnull=False).exists()
        or event.bulletins.filter(by_a_person).exists()
        or event.overrides.exists()
        or event.readings.exists()
        or event.split_tracks.exists()
    )


def _is_news(solution: Solution, procedure: WatchProcedure) -> bool:
    """Recent, or seen when it was recent and only now found to call for an alert."""
    oldest, age = timedelta(minutes=procedure.oldest_minutes), timezone.now() - solution.time
    was_seen_early = solution.track.first_seen_at - solution.time <= oldest
    is_grave = Level(solution.level).is_alert or changes.THREAT_ASSESSMENT in solution.levels
    return age <= oldest or (was_seen_early and is_grave and age <= REVISIONS_MATTER_FOR)


def _weigh(
    event: Event, solution: Solution, procedure: WatchProcedure, *, may_follow: bool = True
) -> None:
    """Sound the alarm again for a level that nobody has been told of yet."""
    known = [alarm.solution.levels for alarm in event.alarms.select_related("solution")]
    if event.revision:
        known.append(changes.levels_of(event.revision.assessment))
    has_draft = False
    if may_follow and solution.track.feed_id == procedure.preferred_feed_id:
        has_draft = _follow(event, solution)
    highest = changes.highest(known)
    is_current = (
        timezone.now() - solution.time <= REVISIONS_MATTER_FOR
        or Event.objects.under_alert().filter(pk=event.pk).exists()
    )
    if is_current and changes.has_risen(highest, solution.levels):
        rise = changes.describe(highest, changes.highest([highest, solution.levels]))
        alarms.sound(event, solution, f"This solution {rise}.", has_draft=has_draft)


def _follow(event: Event, solution: Solution) -> bool:
    """Put the solution in force, unless a person was there first. True if it leaves a draft."""
    if is_touched(event):
        return False
    revision = events.assess(event.provider, Mode(event.mode), solution.report, None)
    event.lock()
    if is_touched(event):  # While the arrival times were computed.
        return False
    events.put_in_force(event, revision, str(solution))
    return _draft(event)


def _draft(event: Event) -> bool:
    try:
        drafting.draft(event, None)
    except RuleError:
        return False  # The matrix calls for no message.
    except Exception:
        # An alarm without a draft is far better than none.
        logger.exception("Drafting for event %s failed", event.pk)
        return False
    return True


def _take_over(event: Event, twin: Event, procedure: WatchProcedure) -> None:
    """An operator entered what the portal had just opened. The operator's event is the one."""
    solutions = list(Solution.objects.standing().filter(track__event=twin))
    only_this = Event.objects.filter(pk=event.pk)
    if not solutions or not any(joining.matching_event(each, only_this) for each in solutions):
        return
    twin.lock()
    if is_touched(twin) or event.split_tracks.filter(event=twin).exists():
        return
    alarms.close(twin, Alarm.Outcome.JOINED, None, f"An operator entered it as event {event.pk}.")
    for solution in solutions:
        joining.join(solution, event)
        _weigh(event, solution, procedure, may_follow=False)
    twin.tracks.update(event=event)
