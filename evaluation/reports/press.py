"""Prints a report in a process of its own.

A process makes one PDF at a time, and Python runs one thread at a time. In the worker itself, a
report would therefore hold up every fax, and slow every other channel, for as long as it took.
"""

import gc
import logging
import re
from collections.abc import Callable
from datetime import datetime

import django
import msgspec

from common import child_process
from common.errors import RuleError
from common.pdf import render_pdf
from common.phrases import phrase
from evaluation.reports.document import Document

logger = logging.getLogger(__name__)

STEPS = 6
LONGEST_SECONDS = 900
# What WeasyPrint logs, and the step that it stands for.
_STAGES = {
    r"Step 3": (2, "Applying the styles"),
    r"Step 5.*Page (\d+)$": (3, "Laying out page {}"),
    r"Step 5.*Repagination": (4, "Numbering the pages of the contents"),
    r"Step 6": (5, "Drawing the pages"),
}


class Order(msgspec.Struct, frozen=True, kw_only=True):
    document: Document
    number: int
    made_at: datetime
    published_at: datetime | None  # None for a draft.
    correction: str


def run(order: Order, go_on: Callable[[int, str], bool]) -> bytes:
    """``go_on`` hears of the progress twice a second, and stops the work by answering False."""
    try:
        return child_process.call(
            _print,
            order,
            start=(1, "Starting"),
            go_on=lambda progress: go_on(*progress),
            seconds=LONGEST_SECONDS,
        )
    except child_process.StoppedError:
        raise RuleError(phrase("Another worker has taken over.")) from None
    except child_process.OverdueError:
        raise RuleError(
            phrase(
                "The PDF was not ready after {longest_seconds} minutes.",
                longest_seconds=LONGEST_SECONDS // 60,
            )
        ) from None
    except child_process.CrashError as crash:
        logger.error("Printing a report ended with status %s:\n%s", crash.status, crash.log)
        raise RuleError(
            phrase(
                "The process that prints reports ended with status {status}. "
                "The administrator will find the cause in the worker's log.",
                status=crash.status,
            )
        ) from None


class _Progress(logging.Handler):
    def __init__(self, tell: Callable[[tuple[int, str]], None]) -> None:
        super().__init__()
        self._tell, self._step = tell, 1

    def emit(self, record: logging.LogRecord) -> None:
        for pattern, (step, note) in _STAGES.items():
            if step >= self._step and (found := re.match(pattern, record.getMessage())):
                self._step = step
                self._tell((step, note.format(*found.groups())))


def _print(order: Order, tell: Callable[[tuple[int, str]], None]) -> bytes:
    gc.set_threshold(200_000)  # Layout makes millions of objects, and frees few of them.
    django.setup()
    progress = logging.getLogger("weasyprint.progress")
    progress.setLevel(logging.INFO)
    progress.addHandler(_Progress(tell))
    progress.propagate = False
    return render_pdf("evaluation/reports/print.html", msgspec.structs.asdict(order))
