"""Celery's part: waking a worker. A task carries no work of its own, so losing one is harmless."""

import logging
import time
from collections.abc import Iterable
from threading import Thread

from celery import current_app, shared_task
from celery.canvas import Signature
from kombu.exceptions import OperationalError

from dissemination import dispatcher, health

logger = logging.getLogger(__name__)

WAKE_SECONDS = 0.05  # How long an operator's request waits for the broker.


@shared_task
def drain(channel: str) -> None:
    dispatcher.drain(channel)


@shared_task
def echo(queue: str, sent_at: float) -> None:
    """A worker can answer pings and yet consume nothing, so health is a real round trip."""
    health.beat(health.worker_on(queue), seconds=max(time.time() - sent_at, 0))


def wake(channels: Iterable[str]) -> None:
    """Ask for each channel to be drained. Returns within moments, whatever the broker does."""
    tasks = (drain.si(channel).set(queue=channel) for channel in list(channels))
    publisher = Thread(target=_publish, args=[tasks], name="wake")
    publisher.start()
    publisher.join(WAKE_SECONDS)


def call_workers(queues: Iterable[str]) -> None:
    _publish(echo.si(queue, time.time()).set(queue=queue) for queue in queues)


def _publish(tasks: Iterable["Signature[None]"]) -> None:
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            producer = connection.Producer()
            for task in tasks:
                task.apply_async(producer=producer, retry=False, expires=60)
    except OperationalError as error:
        logger.warning("The broker is down, so the sweeper will send: %s", error)
