"""A log line and a measurement for each request."""

import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase
from prometheus_client import Histogram

logger = logging.getLogger(__name__)

READING = ("GET", "HEAD")
METHODS = {*READING, "POST", "PUT", "PATCH", "DELETE"}
SLOW_SECONDS = 1

DURATIONS = Histogram(
    "twp_request_seconds",
    "The time taken to answer a request.",
    ["method", "route", "status"],
    buckets=(0.01, 0.05, 0.15, 0.5, 1, 5),
)


class Observe:
    """Names the route and never the path, which may hold a link's secret."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        response = self.get_response(request)
        seconds = time.perf_counter() - started
        method = request.method if request.method in METHODS else "other"
        route = f"/{request.resolver_match.route}" if request.resolver_match else "other"
        status = response.status_code
        DURATIONS.labels(method, route, f"{status // 100}xx").observe(seconds)
        # Open pages poll every few seconds, and would drown everything else.
        is_routine = method in READING and seconds < SLOW_SECONDS
        level = logging.DEBUG if is_routine else logging.INFO
        if logger.isEnabledFor(level):
            facts = {"method": method, "route": route, "status": status, "ms": round(seconds * 1e3)}
            logger.log(level, "%(method)s %(route)s %(status)s in %(ms)s ms", facts, extra=facts)
        return response
