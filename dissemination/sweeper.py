"""The safety net. It needs no broker: it reads the ledger, and sends what no worker has taken."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta
from threading import Event, Thread

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import Min
from django.utils import timezone

from common import liveness
from dissemination import dispatcher, health, tasks
from dissemination.channels import configured_channels
from dissemination.models import Delivery, Lane

logger = logging.getLogger(__name__)

INTERVAL_SECONDS = 0.5
GRACE = timedelta(seconds=2)  # A worker's head start on a row that is due.


class Sweeper:
    """Any number may run at once. Every job has its own thread, so that none delays another."""

    def __init__(self) -> None:
        self.jobs: dict[str, Thread] = {}
        self.next_pulse = 0.0

    def run(self, stop: Event) -> None:
        logger.info("The sweeper has started.")
        while not stop.is_set():
            try:
                self.sweep()
                self.take_pulse()
            except DatabaseError as error:
                logger.warning("Waiting for the database: %s", error)
                connection.close()
            stop.wait(INTERVAL_SECONDS)
        connection.close()

    def sweep(self) -> None:
        now = timezone.now()
        held = Lane.objects.filter(holder__isnull=False, held_until__gt=now).values("channel")
        unattended = Delivery.objects.due().exclude(channel__in=held)
        for channel, due_since in unattended.values_list("channel").annotate(Min("due_at")):
            if now - due_since < GRACE:
                self._start(f"wake {channel}", tasks.wake, [channel])
            else:
                self._start(f"drain {channel}", dispatcher.drain, channel)

    def take_pulse(self) -> None:
        """Keep what the status page shows current."""
        if time.monotonic() < self.next_pulse:
            return
        health.beat(health.SWEEPER)
        self.next_pulse = time.monotonic() + health.PULSE.total_seconds()
        liveness.show()
        channels = [channel.value for channel in configured_channels()]
        self._start("call the workers", tasks.call_workers, list(settings.CELERY_TASK_QUEUES))
        for channel in channels:
            self._start(f"check {channel}", health.check_channel, channel)

    def join(self) -> None:
        for thread in self.jobs.values():
            thread.join()

    def _start(self, name: str, job: Callable[..., None], *args: object) -> None:
        if name in self.jobs and self.jobs[name].is_alive():
            return

        def work() -> None:
            try:
                job(*args)
            except Exception:
                logger.exception("The sweeper could not %s", name)
            finally:
                connection.close()

        self.jobs[name] = Thread(target=work, name=name, daemon=True)
        self.jobs[name].start()
