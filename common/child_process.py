"""Calls a function in a process of its own, with progress and a deadline.

The two sides exchange pickles in a folder that only this user can open. The child is a fresh
interpreter: it has not set Django up, and it imports only the function's module.
"""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from common.errors import RuleError

Order = TypeVar("Order")
Progress = TypeVar("Progress")
Result = TypeVar("Result")

_POLL_SECONDS = 0.5


class StoppedError(Exception):
    """The caller no longer wanted the result."""


class OverdueError(Exception):
    """The deadline passed."""


class CrashError(Exception):
    def __init__(self, status: int, log: str) -> None:
        super().__init__(f"The process ended with status {status}.")
        self.status, self.log = status, log


def call(
    function: Callable[[Order, Callable[[Progress], None]], Result],
    order: Order,
    *,
    start: Progress,
    go_on: Callable[[Progress], bool],
    seconds: float,
    niceness: int = 0,
) -> Result:
    """Return ``function(order, tell)``, or raise the ``RuleError`` that it raised.

    Twice a second, ``go_on`` hears what the function last gave to ``tell``, at first ``start``.
    It stops the work by answering False.
    """
    with TemporaryDirectory(prefix="twp-child-") as scratch:
        folder = Path(scratch)
        _write(folder / "call", (function, order))
        _write(folder / "progress", start)
        with subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, scratch, str(niceness)],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        ) as process:
            try:
                log = _follow(process, lambda: go_on(_read(folder / "progress")), seconds)
            finally:
                process.kill()
        if process.returncode:
            raise CrashError(process.returncode, log)
        outcome: Result | RuleError = _read(folder / "outcome")
    if isinstance(outcome, RuleError):
        raise outcome
    return outcome


def _follow(process: "subprocess.Popen[bytes]", go_on: Callable[[], bool], seconds: float) -> str:
    deadline = time.monotonic() + seconds
    while go_on():
        if time.monotonic() > deadline:
            raise OverdueError
        try:
            return process.communicate(timeout=_POLL_SECONDS)[1].decode(errors="replace")
        except subprocess.TimeoutExpired:
            continue
    raise StoppedError


def _write(path: Path, value: object) -> None:
    """In one step, since the other side may be reading."""
    unfinished = path.with_suffix(".next")
    unfinished.write_bytes(pickle.dumps(value))
    unfinished.replace(path)


def _read(path: Path) -> Any:
    return pickle.loads(path.read_bytes())


def _main(folder: Path, niceness: int) -> None:
    parent = os.getppid()
    if hasattr(os, "nice"):
        os.nice(niceness)

    def tell(progress: object) -> None:
        if os.getppid() != parent:
            sys.exit("The worker is gone.")
        _write(folder / "progress", progress)

    function, order = _read(folder / "call")
    try:
        outcome = function(order, tell)
    except RuleError as refusal:
        outcome = refusal
    _write(folder / "outcome", outcome)


if __name__ == "__main__":
    _main(Path(sys.argv[1]), int(sys.argv[2]))
