"""Simulates in a process of its own, at low priority.

The kernel lets other threads run, but compiling it and preparing the grid do not, and it takes
every core. Apart, it yields to whatever issues bulletins, and gives its memory back.
"""

from collections.abc import Callable

from common import child_process
from forecast.waves.terms import Order, Simulation

LONGEST_SECONDS = 3600
_NICENESS = 10


class SimulationError(Exception):
    """The process failed. What it wrote is attached as a note."""


def simulate(order: Order, go_on: Callable[[float], bool]) -> Simulation | None:
    """``go_on`` hears twice a second what share is done, and stops the work by answering False."""
    try:
        return child_process.call(
            _simulate, order, start=0.0, go_on=go_on, seconds=LONGEST_SECONDS, niceness=_NICENESS
        )
    except child_process.StoppedError:
        return None
    except child_process.OverdueError:
        minutes = LONGEST_SECONDS // 60
        raise SimulationError(f"The model had not ended after {minutes} minutes.") from None
    except child_process.CrashError as crash:
        error = SimulationError(f"The model's process ended with status {crash.status}.")
        error.add_note(crash.log)
        raise error from None


def _simulate(order: Order, tell: Callable[[float], None]) -> Simulation:
    from forecast.waves import simulation  # Only the child loads numba.

    return simulation.simulate(order, tell)
