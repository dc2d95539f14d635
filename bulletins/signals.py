"""How the apps above this one hear that something real is happening.

Each is sent inside the transaction that makes the change, through ``announce``.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection
from django.dispatch import Signal

from bulletins.dispensable import dispensable

live_event_opened = Signal()  # With ``event``.
live_bulletin_issued = Signal()  # With ``event`` and ``bulletin``.

PATIENCE = "250ms"  # For any one statement of a listener, a wait for a lock included.


def announce(signal: Signal, **arguments: object) -> None:
    """Tell the listeners. If one fails or is kept waiting, their work is undone and ours stands."""
    if not signal.has_listeners():
        return
    with dispensable("A listener failed on a live event, which goes ahead"), _impatient():
        signal.send(sender=None, **arguments)


@contextmanager
def _impatient() -> Iterator[None]:
    """Needs a savepoint, whose rollback restores the limit after a failure."""
    if connection.vendor != "postgresql":  # SQLite has one writer, and we are it.
        yield
        return
    limit = "SELECT set_config('statement_timeout', %s, true)"
    with connection.cursor() as cursor:
        cursor.execute("SHOW statement_timeout")
        [usual] = cursor.fetchone()
        cursor.execute(limit, [PATIENCE])
        yield
        cursor.execute(limit, [usual])
