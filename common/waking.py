"""Waking a Celery worker. The work is in the database, so a task that is lost loses nothing."""

import logging
from collections.abc import Iterable

from celery import current_app
from celery.canvas import Signature
from kombu.exceptions import OperationalError

logger = logging.getLogger(__name__)


def publish(tasks: Iterable["Signature[None]"], *, otherwise: str) -> None:
    """Try the broker once. ``otherwise`` tells the log what becomes of the work if it is down."""
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            producer = connection.Producer()
            for task in tasks:
                task.apply_async(producer=producer, retry=False)
    except OperationalError as error:
        logger.warning("The broker is down, so %s: %s", otherwise, error)
