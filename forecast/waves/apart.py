"""Simulates in a process of its own, at low priority.

The kernel lets other threads run, but compiling it and preparing the grid do not, and it takes
every core. Apart, it yields to whatever issues bulletins, and gives its memory back.
"""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from forecast.waves.terms import Order, Simulation

LONGEST_SECONDS = 3600
_POLL_SECONDS = 0.5
_NICENESS = 10


class SimulationError(Exception):
    """The process failed. What it wrote is attached as a note."""


def simulate(order: Order, go_on: Callable[[float], bool]) -> Simulation | None:
    """``go_on`` hears twice a second what share is done, and stops the work by answering False."""
    with TemporaryDirectory(prefix="twp-waves-") as scratch:
        folder = Path(scratch)
        (folder / "order").write_bytes(pickle.dumps(order))
        _tell(folder, 0)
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
        if log is None:
            return None
        if process.returncode:
            error = SimulationError(f"The model's process ended with status {process.returncode}.")
            error.add_note(log)
            raise error
        simulation: Simulation = pickle.loads((folder / "result").read_bytes())
        return simulation


def _follow(
    process: "subprocess.Popen[bytes]", folder: Path, go_on: Callable[[float], bool]
) -> str | None:
    deadline = time.monotonic() + LONGEST_SECONDS
    while go_on(float((folder / "progress").read_text())):
        if time.monotonic() > deadline:
            raise SimulationError(f"The model had not ended after {LONGEST_SECONDS // 60} minutes.")
        try:
            return process.communicate(timeout=_POLL_SECONDS)[1].decode(errors="replace")
        except subprocess.TimeoutExpired:
            continue
    return None


def _tell(folder: Path, share: float) -> None:
    (folder / "next").write_text(str(share))
    (folder / "next").replace(folder / "progress")


def _main(folder: Path) -> None:
    parent = os.getppid()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    from forecast.waves import simulation

    def progress(share: float) -> None:
        if os.getppid() != parent:
            sys.exit("The worker is gone.")
        _tell(folder, share)

    order = pickle.loads((folder / "order").read_bytes())
    (folder / "result").write_bytes(pickle.dumps(simulation.simulate(order, progress)))


if __name__ == "__main__":
    _main(Path(sys.argv[1]))
