"""Which event a feed's earthquake belongs to. All of this needs the watch procedure's lock."""

from datetime import timedelta

from bulletins import audit_trail
from bulletins.earthquake import Earthquake
from bulletins.feeds.association import Origin, best_match
from bulletins.models import Event, Solution
from bulletins.models.events import EventQuerySet

NEARBY = timedelta(minutes=5)  # Wider than any limit of the rule itself.


def origin_of(source: Solution | Earthquake) -> Origin:
    return Origin(
        time=source.time,
        latitude=source.latitude,
        longitude=source.longitude,
        magnitude=source.magnitude,
        feed=source.track.feed_id if isinstance(source, Solution) else None,
    )


def matching_event(solution: Solution, among: EventQuerySet | None = None) -> Event | None:
    feed = solution.track.feed
    nearby = (
        (Event.objects.all() if among is None else among)
        .filter(
            provider=feed.provider_id,
            mode=feed.mode,
            revision__origin_time__range=(solution.time - NEARBY, solution.time + NEARBY),
        )
        .exclude(split_tracks=solution.track)
        .select_related("revision")
    )
    # Of equal matches the first wins: one with a message out, and then an operator's own.
    in_order = sorted(
        nearby, key=lambda each: (not each.latest_bulletin_id, not each.created_by_id)
    )
    return best_match(origin_of(solution), {event: _origins(event) for event in in_order})


def join(solution: Solution, event: Event) -> None:
    track = solution.track
    track.event = event
    track.save(update_fields=["event"])
    audit_trail.record(None, "event.feed-joined", event, str(track))


def loose_near(event: Event) -> list[Solution]:
    """The latest solutions from around the event's time that belong to no event."""
    if event.revision is None:
        return []
    time = event.revision.origin_time
    loose = Solution.objects.standing().filter(
        track__event=None,
        track__feed__provider=event.provider_id,
        track__feed__mode=event.mode,
        time__range=(time - NEARBY, time + NEARBY),
    )
    return sorted(loose, key=lambda solution: abs(solution.time - time))


def _origins(event: Event) -> list[Origin]:
    solutions = Solution.objects.standing().filter(track__event=event)
    found = [origin_of(solution) for solution in solutions]
    if event.revision:
        earthquake = event.revision.assessment.earthquake
        if not any(solution.says(earthquake) for solution in solutions):
            found.append(origin_of(earthquake))
    return found
