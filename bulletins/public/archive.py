"""Every published event, a page at a time."""

from dataclasses import dataclass
from datetime import datetime

from django.core.paginator import InvalidPage, Page, Paginator

from bulletins.models import Event
from bulletins.public import gathering
from bulletins.public.facts import PublicEvent

PAGE_SIZE = 20


@dataclass(frozen=True)
class Leaf:
    page: Page[Event]
    events: list[PublicEvent]


def leaf(number: str, now: datetime) -> Leaf | None:
    """None if there is no such page."""
    events = gathering.published()
    try:
        page = Paginator(events, PAGE_SIZE).page(number)
    except InvalidPage:
        return None
    first = (page.number - 1) * PAGE_SIZE
    return Leaf(page, gathering.gather(events[first : first + PAGE_SIZE], now))
