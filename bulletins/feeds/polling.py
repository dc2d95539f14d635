"""Asking a feed's service for news: when, by whom, and what a failure leads to."""

import logging
from datetime import datetime, timedelta

from django.utils import timezone

from bulletins.feeds import intake
from bulletins.feeds.documents import Item
from bulletins.feeds.fdsn import Dialect, Service, ServiceError
from bulletins.models import Feed, Solution

logger = logging.getLogger(__name__)

WINDOW = timedelta(hours=24)
OVERLAP = timedelta(minutes=2)  # A service may publish a change some time after stamping it.
LIST_ALL_EVERY = timedelta(minutes=5)  # ``updatedafter`` misses deletions, and some updates.
LEASE = timedelta(seconds=90)
LONGEST_BACK_OFF_SECONDS = 120
LONGEST_RETRY_AFTER_SECONDS = 600


def due_feeds(now: datetime) -> list[int]:
    return list(Feed.objects.polled().filter(due_at__lte=now).values_list("pk", flat=True))


def poll(pk: int) -> None:
    """Poll a feed if it is due and nobody else is at it."""
    now = timezone.now()
    if not Feed.objects.polled().filter(pk=pk, due_at__lte=now).update(due_at=now + LEASE):
        return
    feed = Feed.objects.select_related("provider").get(pk=pk)
    try:
        state = _fetch(feed, now)
    except ServiceError as error:
        state = _failure(feed, str(error), error.retry_after)
    except Exception as error:
        logger.exception("Polling %s failed unexpectedly", feed)
        state = _failure(feed, f"Unexpected {type(error).__name__}. See the log.")
    Feed.objects.filter(pk=pk, due_at=now + LEASE).update(**state)


def _fetch(feed: Feed, now: datetime) -> dict[str, object]:
    service = Service(feed.url, Dialect(feed.dialect))
    lists_all = feed.listed_at is None or now - feed.listed_at >= LIST_ALL_EVERY
    last = None if lists_all else feed.service_time
    listed = set()
    for item in service.earthquakes(
        since=now - WINDOW,
        least_magnitude=feed.least_magnitude,
        updated_after=last - OVERLAP if last else None,
    ):
        intake.receive(feed, item)
        listed.add(item.report.id)
    if lists_all:
        _ask_after_the_missing(feed, service, listed, now)
    return {
        "heard_at": timezone.now(),
        "due_at": now + timedelta(seconds=feed.poll_seconds),
        "failures": 0,
        "problem": "",
        "service_time": service.clock,
        "listed_at": now if lists_all else feed.listed_at,
        "dialect": service.dialect,
    }


def _ask_after_the_missing(feed: Feed, service: Service, listed: set[str], now: datetime) -> None:
    """An earthquake leaves the list when it is deleted, but also when it is revised downwards."""
    of_events = Solution.objects.standing().filter(
        track__feed=feed, track__event__isnull=False, time__gt=now - WINDOW + OVERLAP
    )
    for solution in of_events:
        if solution.track.source_id not in listed:
            found = service.earthquake(solution.track.source_id)
            for item in found or [Item(solution.report, is_withdrawn=True)]:
                intake.receive(feed, item)


def _failure(feed: Feed, problem: str, retry_after: int = 0) -> dict[str, object]:
    seconds = max(
        min(feed.poll_seconds * 2 ** min(feed.failures, 8), LONGEST_BACK_OFF_SECONDS),
        min(retry_after, LONGEST_RETRY_AFTER_SECONDS),
    )
    return {
        "due_at": timezone.now() + timedelta(seconds=seconds),
        "failures": feed.failures + 1,
        "problem": problem,
    }
