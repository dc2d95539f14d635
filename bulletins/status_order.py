"""Where a national status belongs among its country's others, whatever order they arrive in."""

from datetime import datetime, timedelta
from typing import Protocol

PROMPT = timedelta(seconds=5)  # A report that is no older than this has come straight here.


class Dated(Protocol):
    @property
    def as_of(self) -> datetime: ...

    @property
    def stated_at(self) -> datetime | None: ...


def place(stated_at: datetime | None, received_at: datetime, standing: Dated | None) -> datetime:
    """The time that a report counts from. It stands unless that is before ``standing.as_of``.

    It is never after the report's arrival, so a fast clock cannot outrank later reports.
    """
    if stated_at is None:
        return received_at
    as_of = min(stated_at, received_at)
    if standing is None:
        return as_of
    is_prompt = timedelta() <= received_at - stated_at <= PROMPT
    if standing.stated_at and stated_at < standing.stated_at and not is_prompt:
        # A clock that runs fast still puts its own reports in the right order.
        return min(as_of, standing.as_of - (standing.stated_at - stated_at))
    if stated_at == standing.as_of.replace(microsecond=0):
        # A time in whole seconds cannot tell which came first within the second.
        return standing.as_of
    return as_of
