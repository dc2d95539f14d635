"""Taking in a feed's solution. It is stored together with all that follows from it, or not at all.

So a repeat can be dropped without a thought, and a failure is made good by the next poll or push.
"""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import models, transaction
from django.utils import timezone

from bulletins.earthquake import Earthquake
from bulletins.feeds import changes, reacting
from bulletins.feeds.documents import Item, read_items
from bulletins.models import Feed, Solution, Track, WatchProcedure
from bulletins.quakes import Report
from bulletins.quakes.checks import checked
from bulletins.regions.services import service_for
from common.errors import InputError, RuleError
from common.phrases import phrase

logger = logging.getLogger(__name__)

# A refusal is shown to operators unless the earthquake is known to be smaller or older.
MATTERS_FROM_MAGNITUDE = 5
MATTERS_FOR = timedelta(hours=1)
KEPT_WITHOUT_EVENT = timedelta(days=30)


class Result(models.TextChoices):
    NEW = "new", phrase("New")
    REVISED = "revised", phrase("Revised")
    WITHDRAWN = "withdrawn", phrase("Withdrawn")
    UNCHANGED = "unchanged", phrase("Unchanged")
    SKIPPED = "skipped", phrase("Skipped")
    FAILED = "failed", phrase("Failed")


@dataclass(frozen=True)
class Receipt:
    id: str
    result: Result
    event: int | None = None
    detail: str = ""


def push(feed: Feed, data: bytes) -> list[Receipt]:
    _check_takes_pushes(feed)
    try:
        items = read_items(data)
    except InputError as error:
        _note_refusal(feed, f"A push could not be read. {error}")
        raise
    heartbeat(feed)
    return [receive(feed, item) for item in items]


def heartbeat(feed: Feed) -> None:
    _check_takes_pushes(feed)
    Feed.objects.filter(pk=feed.pk).update(heard_at=timezone.now())


def receive(feed: Feed, item: Item) -> Receipt:
    """Never raises for one earthquake's sake: the next in the document may be the one to matter."""
    report = item.report
    try:
        if not report.id:
            raise InputError(
                " ".join(report.unreadable.values()) or phrase("It has no identifier.")
            )
        if item.is_withdrawn:
            return _withdraw(feed, report.id)
        return _store(feed, checked(report, now=timezone.now()), report.notes)
    except InputError as error:
        receipt = Receipt(report.id, Result.SKIPPED, detail=str(error))
    except Exception as error:
        logger.exception("Taking in %s of %s failed unexpectedly", report.id, feed)
        detail = f"Unexpected {type(error).__name__}. See the log."
        receipt = Receipt(report.id, Result.FAILED, detail=detail)
    if _may_matter(report):
        _note_refusal(
            feed, f"An earthquake ({report.id or 'unnamed'}) was left out. {receipt.detail}"
        )
    return receipt


def forget_old(now: datetime) -> None:
    """Solutions that never belonged to an event are no evidence of anything."""
    Track.objects.filter(
        event=None, split_from=None, first_seen_at__lt=now - KEPT_WITHOUT_EVENT
    ).delete()


def _store(feed: Feed, earthquake: Earthquake, notes: tuple[str, ...]) -> Receipt:
    if repeat := _repeat(_latest(feed, earthquake.id), earthquake):
        return repeat
    service = service_for(feed.provider)
    assessment = service.assess_levels(feed.provider, earthquake)
    levels = changes.levels_of(assessment)
    with transaction.atomic():
        procedure = WatchProcedure.objects.lock(feed.provider)
        previous = _latest(feed, earthquake.id)
        if repeat := _repeat(previous, earthquake):
            return repeat
        track = previous.track if previous else feed.tracks.create(source_id=earthquake.id)
        track.solutions.update(is_latest=False)
        solution = track.solutions.create(
            number=previous.number + 1 if previous else 1,
            location=assessment.location,
            notes=list(notes),
            level=assessment.level,
            levels=levels,
            criterion=service.criterion_met(assessment, procedure),
            change=changes.describe(previous.levels, levels) if previous else "",
            **{name: getattr(earthquake, name) for name in Solution.FIGURES},
        )
        reacting.react(solution, procedure)
    return Receipt(earthquake.id, Result.REVISED if previous else Result.NEW, track.event_id)


@transaction.atomic
def _withdraw(feed: Feed, source_id: str) -> Receipt:
    """The event and its alarm stay as they are: whether it was real is for a person to say."""
    WatchProcedure.objects.lock(feed.provider)
    solution = _latest(feed, source_id)
    if solution is None or solution.is_withdrawn:
        return Receipt(source_id, Result.UNCHANGED, solution.track.event_id if solution else None)
    solution.track.solutions.update(is_latest=False)
    solution.track.solutions.create(
        number=solution.number + 1,
        is_withdrawn=True,
        **{
            name: getattr(solution, name)
            for name in (*Solution.FIGURES, "location", "level", "levels")
        },
    )
    return Receipt(source_id, Result.WITHDRAWN, solution.track.event_id)


def _latest(feed: Feed, source_id: str) -> Solution | None:
    solutions = Solution.objects.filter(track__feed=feed, track__source_id=source_id)
    return solutions.select_related("track__feed").last()


def _repeat(latest: Solution | None, earthquake: Earthquake) -> Receipt | None:
    if latest and latest.says(earthquake) and not latest.is_withdrawn:
        return Receipt(earthquake.id, Result.UNCHANGED, latest.track.event_id)
    return None


def _may_matter(report: Report) -> bool:
    if report.time and report.time < timezone.now() - MATTERS_FOR:
        return False
    if report.magnitude is None:
        return bool(report.unreadable)  # An origin often comes a little before its magnitude.
    return report.magnitude >= MATTERS_FROM_MAGNITUDE


def _note_refusal(feed: Feed, refusal: str) -> None:
    Feed.objects.filter(pk=feed.pk).update(refusal=refusal, refused_at=timezone.now())


def _check_takes_pushes(feed: Feed) -> None:
    if feed.url:
        raise RuleError(phrase("{feed} is polled, and takes no pushes.", feed=feed))
    if not feed.is_on:
        raise RuleError(
            phrase(
                "{feed} is switched off. An operator can switch it on under Procedures.", feed=feed
            )
        )
