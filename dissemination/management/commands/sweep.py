import signal
from threading import Event
from typing import Any

from django.core.management.base import BaseCommand

from dissemination.sweeper import Sweeper


class Command(BaseCommand):
    help = "Start retries, and send whatever no worker has taken. Runs until it is stopped."

    def handle(self, *args: Any, **options: Any) -> None:
        stop = Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        sweeper = Sweeper()
        sweeper.run(stop)
        sweeper.join()
