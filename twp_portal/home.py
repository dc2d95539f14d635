"""The home page: what needs this person now."""

import time
from datetime import timedelta
from typing import Any

from django.db.models import Case, Q, When
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from bulletins.briefing import briefing
from bulletins.feeds.desk import for_desk
from bulletins.models import Alarm, Bulletin, Event
from bulletins.models.events import EventQuerySet
from common.models import AuditEntry
from common.modes import Mode
from common.polling import Fragment, fragment, if_changed
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import ChangeRequest, User
from dissemination.health import health
from dissemination.models import Message

RECENT = timedelta(hours=24)
RECENT_FOR_A_TEST = timedelta(hours=1)
RENEW_SECONDS = 15  # For news that neither a message nor the agency itself has caused.


@access.signed_in
def page(request: SignedInRequest) -> HttpResponse:
    return render(request, "home.html", _news(request.user))


@access.operators
def desk(request: SignedInRequest) -> HttpResponse:
    """An operator's news holds the alarm. So it is always read afresh, and by the main server."""
    return fragment(request, "parts/news.html", _news(request.user))


@access.signed_in
def news(request: SignedInRequest) -> HttpResponse:
    """Every focal point polls this day and night, and it takes dozens of queries."""
    user = request.user
    return if_changed(
        request, _stamp(user), lambda: Fragment(request, "parts/news.html", _news(user))
    )


@access.signed_in
def to_do(request: SignedInRequest) -> HttpResponse:
    """What can wait for days. It is slow to look up, so the news does not wait for it."""
    waiting = ChangeRequest.objects.waiting_for(request.user)
    context = {"requests": waiting.select_related("country", "created_by")}
    return fragment(request, "parts/to_do.html", context)


def _stamp(user: User) -> str:
    """Neither table ever loses a row, so its count moves with each commit, in whatever order."""
    acts = AuditEntry.objects.filter(agency_id=user.agency_id).count()
    period = (int(time.time()) + user.pk) // RENEW_SECONDS  # Not everybody's ends at once.
    return f"{Message.objects.count()}-{acts}-{period}"


def _news(user: User) -> dict[str, Any]:
    current = _current_events(user)
    own = current if user.is_secretariat else current.operated_by(user)
    received = current.exclude(pk__in=own).select_related(
        "latest_bulletin__event__provider__agency"
    )
    briefings = [
        briefing(event.latest_bulletin, user.agency)
        for event in received
        if event.latest_bulletin and user.agency
    ]
    return {
        "health": health(timezone.now()) if user.provider else None,
        "watch": for_desk(user.provider, own, timezone.now()) if user.provider else None,
        "awaiting": Bulletin.objects.operated_by(user).awaiting_second_person(),
        "events": _by_urgency(own),
        "briefings": sorted(briefings, key=lambda each: each.urgency, reverse=True),
    }


def _current_events(user: User) -> EventQuerySet:
    """By their keys, or each query that builds on these would be slow to plan."""
    since = timezone.now() - RECENT
    current = Event.objects.filter(
        Q(pk__in=Event.objects.under_alert())
        | Q(latest_bulletin__issued_at__gte=since)
        | Q(latest_bulletin=None, revision__isnull=False, created_at__gte=since)
    ).exclude(pk__in=Alarm.objects.dismissals().values("event"))
    return Event.objects.filter(pk__in=list(current.visible_to(user).values_list("pk", flat=True)))


def _by_urgency(events: EventQuerySet) -> EventQuerySet:
    """Live, exercise, test; in each, those under alert first."""
    old = timezone.now() - RECENT_FOR_A_TEST
    return (
        events.exclude(mode=Mode.TEST, latest_bulletin__issued_at__lt=old)
        .order_by(
            Case(When(mode=Mode.LIVE, then=0), When(mode=Mode.EXERCISE, then=1), default=2),
            Case(When(pk__in=events.under_alert(), then=0), default=1),
            "-pk",
        )
        .for_lists()
    )
