from datetime import datetime, timedelta
from typing import Any

from django.db import Error as DatabaseError
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from bulletins.briefing import briefing
from bulletins.models import Bulletin, Event
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import ChangeRequest, User
from dissemination.health import health

RECENT = timedelta(hours=24)


@access.signed_in
def home(request: SignedInRequest) -> HttpResponse:
    return render(request, "home.html", _what_needs(request.user))


@access.signed_in
def home_news(request: SignedInRequest) -> HttpResponse:
    return fragment(request, "parts/news.html", _what_needs(request.user))


def _what_needs(user: User) -> dict[str, Any]:
    since = timezone.now() - RECENT
    visible = Event.objects.visible_to(user)
    current = visible.filter(
        Q(pk__in=visible.under_alert())
        | Q(latest_bulletin__issued_at__gte=since)
        | Q(latest_bulletin=None, revision__isnull=False, created_at__gte=since)
    )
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
        "requests": ChangeRequest.objects.waiting_for(user).select_related("country", "created_by"),
        "awaiting": Bulletin.objects.operated_by(user).awaiting_second_person(),
        "events": own.for_lists(),
        "briefings": sorted(briefings, key=lambda each: each.urgency, reverse=True),
    }


@access.public
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """For a monitor. The causes name hosts, so they are on the status page only."""
    now = timezone.now()
    try:
        found = health(now)
    except DatabaseError:
        return JsonResponse({"status": "down", "database": "down"}, status=503)

    def age(moment: datetime | None) -> float | None:
        return round((now - moment).total_seconds(), 1) if moment else None

    answer = {
        "status": found.status,
        "database": "up",
        "sweeper_age_s": age(found.sweeper.seen_at if found.sweeper else None),
        "oldest_waiting_s": age(found.oldest_waiting),
        "channels": {
            each.channel: {
                "state": "down" if each.problem else "up" if each.peer else "unknown",
                "worker_round_trip_s": each.worker.seconds if each.worker else None,
                "waiting": each.waiting,
            }
            for each in found.channels
        },
    }
    return JsonResponse(answer, status=503 if found.is_down else 200)
