"""Whether an earthquake now would reach the portal."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from bulletins.models import Feed, Solution
from common.modes import Mode
from common.templatetags.utc import utc

FAILING_FROM = 2  # Polls in a row. Public services drop a single request now and then.
REFUSAL_SHOWN_FOR = timedelta(hours=1)
PLAYING_FOR = timedelta(minutes=1)


@dataclass(frozen=True)
class FeedHealth:
    feed: Feed
    state: str
    trouble: str = ""


def feed_health(feeds: Iterable[Feed], now: datetime) -> list[FeedHealth]:
    return [_health(feed, now) for feed in feeds]


def counts(now: datetime) -> dict[str, int]:
    """For a monitor, which is not to wake anyone for an exercise."""
    live = feed_health(Feed.objects.filter(is_on=True, mode=Mode.LIVE), now)
    return {"on": len(live), "in_trouble": sum(bool(each.trouble) for each in live)}


def _health(feed: Feed, now: datetime) -> FeedHealth:
    if not feed.is_on:
        return FeedHealth(feed, "playing" if _is_playing(feed, now) else "off")
    if feed.failures >= FAILING_FROM:
        return FeedHealth(feed, "failing", feed.problem)
    since = max(feed.heard_at or feed.switched_at, feed.switched_at)
    if now - since > timedelta(minutes=feed.silent_minutes):
        trouble = f"Nothing has been heard since {utc(since)}. {feed.problem}"
        return FeedHealth(feed, "silent", trouble.strip())
    if feed.refused_at and now - feed.refused_at < REFUSAL_SHOWN_FOR:
        return FeedHealth(feed, "faulty", feed.refusal)
    return FeedHealth(feed, "up" if since == feed.heard_at else "starting")


def _is_playing(feed: Feed, now: datetime) -> bool:
    """A feed that is off takes nothing from outside, so what still arrives is a simulation."""
    since = max(now - PLAYING_FOR, feed.switched_at)
    recent = Solution.objects.filter(track__feed=feed, received_at__gt=since)
    return feed.mode == Mode.EXERCISE and recent.exists()
