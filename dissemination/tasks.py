"""Celery's part: waking a worker. A task carries no work of its own, so losing one is harmless."""

import logging
from collections.abc import Iterable

from celery import current_app, shared_task
from kombu.exceptions import OperationalError

from dissemination import dispatcher

logger = logging.getLogger(__name__)


@shared_task
def drain(channel: str) -> None:
    dispatcher.drain(channel)


def wake(channels: Iterable[str]) -> None:
    """Ask for each channel to be drained. Returns within moments if the broker is down."""
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            producer = connection.Producer()
            for channel in channels:
                drain.apply_async(
                    (channel,), queue=channel, producer=producer, retry=False, expires=60
                )
    except OperationalError as error:
        logger.warning("The broker is down, so the sweeper will send: %s", error)
