"""What an operator does with a feed and its solutions."""

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail, events
from bulletins.feeds import alarms, joining, reacting
from bulletins.models import Alarm, Event, Feed, Solution, WatchProcedure
from common import audit
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.models import User


def adopt(solution: Solution, user: User) -> Event:
    """Make the solution its event's earthquake, or open an event if it has none."""
    event = solution.track.event
    if event is None:
        return _open(solution, user)
    if not _stands_on(event, [solution]):
        events.revise(event, user, solution.report, source=str(solution))
    with transaction.atomic():
        event.lock()
        if not event.alarms.sounding().filter(solution__gt=solution.pk).exists():
            alarms.close(event, Alarm.Outcome.TAKEN, user)
    return event


@transaction.atomic
def split_off(solution: Solution, user: User) -> Event | None:
    """Part a wrong match for good. It is then weighed afresh, and may get an event of its own."""
    track = solution.track
    procedure = WatchProcedure.objects.lock(track.feed.provider)
    track.refresh_from_db()
    event = track.event
    if event is None:
        raise RuleError(phrase("{track} belongs to no event.", track=track))
    event.lock()
    if _stands_on(event, list(track.solutions.all())):
        raise RuleError(
            phrase(
                "The event's earthquake comes from {feed}. "
                "Adopt another solution or revise the earthquake first.",
                feed=track.feed,
            )
        )
    if event.alarms.sounding().filter(solution__track=track).exists():
        alarms.close(event, Alarm.Outcome.TAKEN, user)
    track.split_from.add(event)
    track.event = None
    track.save(update_fields=["event"])
    audit_trail.record(user, "event.feed-split-off", event, str(track))
    for latest in track.solutions.standing():
        reacting.react(latest, procedure)
    track.refresh_from_db()
    return track.event


@transaction.atomic
def switch(feed: Feed, user: User, *, on: bool) -> None:
    now = timezone.now()
    other_way = Feed.objects.filter(pk=feed.pk, is_on=not on)
    if other_way.update(is_on=on, switched_at=now, due_at=now, failures=0, problem=""):
        audit.record(user, "feed.switched-on" if on else "feed.switched-off", feed)


@transaction.atomic
def _open(solution: Solution, user: User) -> Event:
    feed = solution.track.feed
    procedure = WatchProcedure.objects.lock(feed.provider)
    solution.track.refresh_from_db()
    if solution.track.event:  # A colleague or a feed was quicker.
        return solution.track.event
    event = joining.matching_event(solution) or events.open_for(
        feed.provider, Mode(feed.mode), solution.report, user, source=str(solution)
    )
    joining.join(solution, event)
    reacting.gather(event, procedure)
    return event


def _stands_on(event: Event, solutions: list[Solution]) -> bool:
    revision = event.revision
    return revision is not None and any(
        solution.says(revision.assessment.earthquake) for solution in solutions
    )
