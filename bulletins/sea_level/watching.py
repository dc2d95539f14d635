"""The periodic look at the gauges of every open event. Opening an event does nothing for it."""

import logging
from datetime import datetime, timedelta
from threading import BoundedSemaphore

import msgspec
from django.db.models import Q
from django.utils import timezone

from bulletins.earthquake import Earthquake
from bulletins.models import Event, EventGauge, SeaWatch, Station
from bulletins.models.events import EventQuerySet
from bulletins.sea_level.analysing import analyse
from bulletins.sea_level.findings import Finding
from bulletins.sea_level.periods import AFTER, EVERY, FOLLOWED
from bulletins.sea_level.planning import choose_gauges
from bulletins.sea_level.polling import as_fetched
from common.modes import Mode

logger = logging.getLogger(__name__)

LEASE = timedelta(minutes=3)
# A slow service must not fill the threads of a worker that also sends bulletins.
_THREADS = BoundedSemaphore(2)


def run_due() -> None:
    if Station.objects.exists() and _THREADS.acquire(blocking=False):
        try:
            _take_turns()
        finally:
            _THREADS.release()


def _take_turns() -> None:
    now = timezone.now()
    _enrol(now)
    due = SeaWatch.objects.filter(due_at__lte=now).select_related("event__revision")
    for watch in sorted(due, key=lambda each: (each.event.mode != Mode.LIVE, -each.event_id)):
        began = timezone.now()
        row = SeaWatch.objects.filter(pk=watch.pk)
        if not row.filter(due_at=watch.due_at).update(due_at=began + LEASE):
            continue
        try:
            _look(watch, began)
        except Exception:
            logger.exception("The gauges of event %s could not be looked at", watch.event_id)
            continue  # Its lease runs out, and it is tried again.
        is_open = _open_events(began).filter(pk=watch.event_id).exists()
        row.update(due_at=began + EVERY if is_open else None)


def _open_events(now: datetime) -> EventQuerySet:
    alerting = Q(pk__in=Event.objects.under_alert(), revision__origin_time__gte=now - AFTER)
    return Event.objects.filter(alerting | Q(revision__origin_time__gte=now - FOLLOWED))


def _enrol(now: datetime) -> None:
    """An old earthquake that was entered or revised just now gets one look."""
    new = Event.objects.filter(sea_watch=None, revision__created_at__gte=now - AFTER)
    SeaWatch.objects.bulk_create(
        (SeaWatch(event_id=pk, due_at=now) for pk in new.values_list("pk", flat=True)),
        ignore_conflicts=True,
    )
    revised = Event.objects.filter(revision__created_at__gte=now - EVERY)
    resting = SeaWatch.objects.filter(due_at=None)
    resting.filter(Q(event__in=_open_events(now)) | Q(event__in=revised)).update(due_at=now)


def _look(watch: SeaWatch, now: datetime) -> None:
    assert watch.event.revision, "Only events with an earthquake are enrolled."
    earthquake = watch.event.revision.assessment.earthquake
    choose_gauges(watch, earthquake)
    gauges = list(watch.event.gauges.in_order_of_arrival().defer("finding_data"))
    for gauge in as_fetched(gauges, earthquake.time, now):
        finding = msgspec.to_builtins(_finding(gauge, earthquake, now))
        EventGauge.objects.filter(pk=gauge.pk).update(finding_data=finding)


def _finding(gauge: EventGauge, earthquake: Earthquake, now: datetime) -> Finding:
    try:
        return analyse(gauge, earthquake, now)
    except Exception:
        # One gauge's record must not blind the others, nor leave its last verdict standing.
        logger.exception("The record of %s could not be analysed", gauge)
        reason = "The analysis failed. The server's log says why."
        return Finding(verdict="unknown", reason=reason, analysed_at=now, origin=earthquake.time)
