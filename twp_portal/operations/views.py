"""What monitors ask."""

from datetime import datetime

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from prometheus_client import CONTENT_TYPE_LATEST

from bulletins.feeds import health as feed_health
from contacts import access
from dissemination.health import health
from twp_portal.operations.metrics import exposition


@access.public
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """For a monitor. The causes name hosts, so they are on the status page only."""
    now = timezone.now()
    try:
        found, feeds = health(now), feed_health.counts(now)
    except DatabaseError:
        return JsonResponse({"status": "down", "database": "down"}, status=503)

    def age(moment: datetime | None) -> float | None:
        return round((now - moment).total_seconds(), 1) if moment else None

    answer = {
        "status": "degraded" if found.status == "ok" and feeds["in_trouble"] else found.status,
        "database": "up",
        "sweeper_age_s": age(found.sweeper.seen_at if found.sweeper else None),
        "oldest_waiting_s": age(found.oldest_waiting),
        "feeds": feeds,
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


@access.public
@never_cache
def web_health(request: HttpRequest) -> JsonResponse:
    """For a load balancer, which must keep the pages up when the channels are down."""
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return JsonResponse({"status": "down", "database": "down"}, status=503)
    return JsonResponse({"status": "ok", "database": "up"})


@access.public
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_TOKEN:
        raise Http404
    given = request.headers.get("Authorization", "")
    if not constant_time_compare(given, f"Bearer {settings.METRICS_TOKEN}"):
        reason = "Send the value of TWP_METRICS_TOKEN as a bearer token.\n"
        return HttpResponse(reason, "text/plain", 401, headers={"WWW-Authenticate": "Bearer"})
    return HttpResponse(exposition(), CONTENT_TYPE_LATEST)
