"""Celery's part: waking a worker. A task carries no work of its own, so losing one is harmless."""

import time
from collections.abc import Iterable
from threading import Thread

from celery import shared_task
from celery.canvas import Signature

from common import waking
from dissemination import dispatcher, health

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
    waking.publish((task.set(expires=60) for task in tasks), otherwise="the sweeper will send")
