"""A change of national status calls for a public bulletin.

What is still to be announced is the difference between the statuses in force and those in the
public bulletin that stands. So a repeat calls for nothing, and no change can be missed.
"""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta

import msgspec
from django.db import transaction
from django.db.models import Q

from bulletins.content import Kind
from bulletins.models import Event
from bulletins.models.products import Product
from bulletins.models.publishing import PublishingProcedure
from bulletins.models.statuses import StandingStatus
from bulletins.products.public import can_issue_alone, issue_alone
from bulletins.public.facts import CURRENT_FOR
from bulletins.public_content import PublicContent
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import User

logger = logging.getLogger(__name__)

QUIET = timedelta(seconds=20)  # A change waits this long for others to join it,
LONGEST_WAIT = timedelta(seconds=60)  # and never longer than this in all.
WITH_STATUSES = (Kind.POTENTIAL_THREAT, Kind.CONFIRMED_THREAT, Kind.FINAL)


@dataclass(frozen=True)
class Announcement:
    """A public bulletin that is called for."""

    event: Event
    follows: Product
    changes: list[StandingStatus]
    due_at: datetime | None  # When the portal will issue it. None if that is up to the operator.


def called_for(event: Event, now: datetime) -> Announcement | None:
    return _called_for(event, _statuses(event), now)


def called_for_from(user: User, now: datetime) -> list[Announcement]:
    events = Event.objects.operated_by(user).filter(
        Q(latest_bulletin__issued_at__gte=now - CURRENT_FOR)
        | Q(pk__in=Event.objects.under_alert()),
        pk__in=StandingStatus.objects.values("event"),
    )
    return [found for event in events.for_lists() if (found := called_for(event, now))]


@transaction.atomic
def announce(event: Event, user: User, now: datetime, *, confirm: str) -> Product:
    """An operator issues what is called for. Doing it twice sends once."""
    if confirm != event.mode:
        raise InputError(
            phrase("This event's mode is {mode}. Confirm with “{mode}”.", mode=event.mode)
        )
    event.lock()
    if called_for(event, now) is None:
        raise RuleError(
            phrase("Nothing was sent: no change of national status waits for a bulletin.")
        )
    return issue_alone(event, user)


def announce_due(now: datetime) -> None:
    """The periodic job. It may be lost, repeated or run twice at once."""
    waiting = StandingStatus.objects.filter(waiting_since__isnull=False)
    for event in Event.objects.filter(pk__in=waiting.values("event")):
        try:
            _settle(event, now)
        except Exception:  # The next run tries again, and the operator is prompted meanwhile.
            logger.exception("The national statuses of event %s were not announced", event.pk)


@transaction.atomic
def _settle(event: Event, now: datetime) -> None:
    event.lock()
    statuses = _statuses(event)
    found = _called_for(event, statuses, now)
    if found and found.due_at:
        if now < found.due_at:
            return
        issue_alone(event, None)
    for seen in statuses:
        if seen.waiting_since:  # One that has changed again meanwhile goes on waiting.
            unchanged = StandingStatus.objects.filter(pk=seen.pk, changed_at=seen.changed_at)
            unchanged.update(waiting_since=None)


def _statuses(event: Event) -> list[StandingStatus]:
    return list(event.standing_statuses.select_related("country", "report").order_by("changed_at"))


def _called_for(event: Event, statuses: list[StandingStatus], now: datetime) -> Announcement | None:
    follows = event.products.public().standing().defer("text", "cap").last()
    if follows is None or follows.kind not in WITH_STATUSES:
        return None
    if follows.kind == Kind.FINAL and now - (follows.bulletin.issued_at or now) > CURRENT_FOR:
        return None
    content = msgspec.convert(follows.content_data, PublicContent)
    announced = {each.country: each.status for each in content.statuses}
    changes = [each for each in statuses if each.report.status != announced.get(each.country_id)]
    if not changes or not can_issue_alone(event):
        return None
    return Announcement(event, follows, changes, _due_at(event, follows, changes))


def _due_at(event: Event, follows: Product, changes: list[StandingStatus]) -> datetime | None:
    waits = [each.waiting_since for each in changes if each.waiting_since]
    if not waits or not PublishingProcedure.objects.of(event.provider).issues_on_status_change:
        return None
    if event.products.public().filter(pk__gt=follows.pk).exists():
        return None  # Something was cancelled since. What is said next is for a person to decide.
    return min(changes[-1].changed_at + QUIET, max(min(waits), follows.issued_at) + LONGEST_WAIT)
