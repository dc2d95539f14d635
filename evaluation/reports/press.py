"""Prints a report in a process of its own.

A process makes one PDF at a time, and Python runs one thread at a time. In the worker itself, a
report would therefore hold up every fax, and slow every other channel, for as long as it took.
"""

import gc
import logging
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import django
import msgspec

from common.errors import RuleError
from common.pdf import render_pdf
from evaluation.reports.document import Document

logger = logging.getLogger(__name__)

STEPS = 6
LONGEST_SECONDS = 900
_POLL_SECONDS = 0.5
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
    with TemporaryDirectory(prefix="twp-report-") as scratch:
        folder = Path(scratch)
        (folder / "order").write_bytes(msgspec.json.encode(order))
        _tell(folder, 1, "Starting")
        with subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, scratch],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        ) as process:
            try:
                log = _follow(process, folder, go_on)
            finally:
                process.kill()
        if process.returncode == 0:
            return (folder / "pdf").read_bytes()
        if (folder / "refusal").exists():
            raise RuleError((folder / "refusal").read_text(encoding="utf-8"))
    logger.error("Printing a report ended with status %s:\n%s", process.returncode, log)
    raise RuleError(
        f"The process that prints reports ended with status {process.returncode}. "
        "The administrator will find the cause in the worker's log."
    )


def _follow(
    process: "subprocess.Popen[bytes]", folder: Path, go_on: Callable[[int, str], bool]
) -> str:
    deadline = time.monotonic() + LONGEST_SECONDS
    while time.monotonic() < deadline:
        step, _, note = (folder / "progress").read_text(encoding="utf-8").partition(" ")
        if not go_on(int(step), note):
            raise RuleError("Another worker has taken over.")
        try:
            return process.communicate(timeout=_POLL_SECONDS)[1].decode(errors="replace")
        except subprocess.TimeoutExpired:
            continue
    raise RuleError(f"The PDF was not ready after {LONGEST_SECONDS // 60} minutes.")


def _tell(folder: Path, step: int, note: str) -> None:
    (folder / "next").write_text(f"{step} {note}", encoding="utf-8")
    (folder / "next").replace(folder / "progress")


class _Progress(logging.Handler):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder, self._step = folder, 1

    def emit(self, record: logging.LogRecord) -> None:
        for pattern, (step, note) in _STAGES.items():
            if step >= self._step and (found := re.match(pattern, record.getMessage())):
                self._step = step
                _tell(self._folder, step, note.format(*found.groups()))


def _main(folder: Path) -> int:
    gc.set_threshold(200_000)  # Layout makes millions of objects, and frees few of them.
    django.setup()
    progress = logging.getLogger("weasyprint.progress")
    progress.setLevel(logging.INFO)
    progress.addHandler(_Progress(folder))
    progress.propagate = False
    order = msgspec.json.decode((folder / "order").read_bytes(), type=Order)
    try:
        pdf = render_pdf("evaluation/reports/print.html", msgspec.structs.asdict(order))
    except RuleError as error:
        (folder / "refusal").write_text(str(error), encoding="utf-8")
        return 1
    (folder / "pdf").write_bytes(pdf)
    return 0


if __name__ == "__main__":
    sys.exit(_main(Path(sys.argv[1])))
