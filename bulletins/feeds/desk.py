"""What the feeds put on the watch desk and on an event's page."""

from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from typing import Any

from django.db.models import F, Q

from bulletins.feeds import changes, joining, reacting
from bulletins.feeds.association import best_match
from bulletins.feeds.health import feed_health
from bulletins.levels import Level
from bulletins.models import Alarm, Bulletin, Event, Revision, Solution, WatchProcedure
from bulletins.models.events import EventQuerySet
from contacts.models import Provider


@dataclass(frozen=True)
class Sounding:
    alarm: Alarm
    draft: Bulletin | None


@dataclass(frozen=True, kw_only=True)
class Column:
    """One agency's view of an event."""

    latest: Solution
    earlier: list[Solution]  # Newest first.
    in_use: Solution | None
    effect: str  # Of adopting the latest, on the matrix's levels.
    has_drifted: bool


def for_desk(provider: Provider, current: EventQuerySet, now: datetime) -> dict[str, Any]:
    feeds = feed_health(provider.feeds.all(), now)
    found = {"troubled": [each for each in feeds if each.trouble]}
    if not feeds:
        return found
    unanswered = Q(track__event__latest_bulletin=None) | Q(
        received_at__gt=F("track__event__latest_bulletin__issued_at")
    )
    solutions = Solution.objects.select_related("track__feed")
    news = (
        solutions.filter(unanswered, track__event__in=current)
        .filter(~Q(change="") | Q(is_withdrawn=True, is_latest=True))
        .exclude(alarms__in=Alarm.objects.sounding())
        .annotate(title=F("track__event__revision__title"))
    )
    late = solutions.standing().filter(
        track__feed__provider=provider,
        track__event=None,
        time__gte=now - reacting.REVISIONS_MATTER_FOR,
    )
    return found | {
        "sounding": sounding(provider),
        "news": list({solution.track_id: solution for solution in news}.values()),
        "late": late.exclude(level=Level.NONE),
    }


def for_event(event: Event) -> dict[str, Any]:
    procedure = WatchProcedure.objects.of(event.provider)
    columns = _columns(event, event.revision) if event.revision else []
    is_followed = procedure.preferred_feed_id and columns and not reacting.is_touched(event)
    return {
        "event": event,
        "sounding": sounding(event.provider),  # Another earthquake must not go unheard here.
        "answered": event.alarms.exclude(outcome__in=["", Alarm.Outcome.REPLACED]).last(),
        "columns": columns,
        "follows": procedure.preferred_feed if is_followed else None,
    }


def sounding(provider: Provider) -> list[Sounding]:
    alarms = list(
        Alarm.objects.sounding()
        .filter(event__provider=provider)
        .select_related("solution__track__feed", "event")
        .order_by("-event__mode", "pk")  # Live before exercise.
    )
    drafts = Bulletin.objects.filter(
        event__in=[alarm.event_id for alarm in alarms if alarm.has_draft],
        number=None,
        event_version=F("event__version"),
    ).only("event", "headline")
    by_event = {draft.event_id: draft for draft in drafts}
    return [Sounding(alarm, by_event.get(alarm.event_id)) for alarm in alarms]


def _columns(event: Event, revision: Revision) -> list[Column]:
    solutions = Solution.objects.filter(track__event=event).select_related("track__feed")
    columns = []
    for _, rows in groupby(solutions.order_by("track", "-number"), lambda each: each.track_id):
        latest, *earlier = own = list(rows)
        assessment = revision.assessment
        in_use = (each for each in own if each.says(assessment.earthquake))
        origins = {event: [joining.origin_of(assessment.earthquake)]}
        columns.append(
            Column(
                latest=latest,
                earlier=earlier,
                in_use=next((each for each in in_use if not each.is_withdrawn), None),
                effect=changes.describe(changes.levels_of(assessment), latest.levels),
                has_drifted=best_match(joining.origin_of(latest), origins) is None,
            )
        )
    return columns
