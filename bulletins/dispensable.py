"""Work that belongs with a bulletin, and that a warning must never wait or fail for."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

logger = logging.getLogger(__name__)


@contextmanager
def dispensable(failure: str) -> Iterator[None]:
    """If the block fails, its writes are undone, ``failure`` is logged and the caller goes on."""
    try:
        with transaction.atomic():
            yield
    except Exception:
        logger.exception("%s", failure)
