"""Telling an outside monitor that a bulletin would go out. Its alarm is the silence."""

import logging
from datetime import datetime

import httpx
from django.conf import settings

from dissemination import health

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 10


def beat(now: datetime) -> None:
    """To get this far, the scheduler, Redis, a worker and the database must all have worked."""
    health.beat(health.SCHEDULER)
    if not settings.HEARTBEAT_URL:
        return
    state = health.health(now)
    if state.is_down or state.sweeper is None:
        logger.error("The heartbeat is withheld. %s", " ".join(state.warnings))
        return
    try:
        httpx.get(settings.HEARTBEAT_URL, timeout=TIMEOUT_SECONDS).raise_for_status()
    except httpx.HTTPStatusError as error:
        logger.warning("The monitor refused the heartbeat: status %s", error.response.status_code)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        logger.warning("The monitor did not get the heartbeat: %s", type(error).__name__)
