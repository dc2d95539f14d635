"""A file whose age tells a container's health check that this very process is doing its work.

The heartbeats in the database cannot: with several machines, any of them may have written one.
"""

from contextlib import suppress
from pathlib import Path

from django.conf import settings


def show(**signal_arguments: object) -> None:
    if settings.ALIVE_FILE:
        with suppress(OSError):  # The check then fails, which is how that gets noticed.
            Path(settings.ALIVE_FILE).touch()
