"""Pages for a list of groups, such as countries with their agencies. No group is split."""

from collections.abc import Sequence
from math import ceil
from typing import TypeVar

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

USUAL_LINES = 200

Group = TypeVar("Group")


def page_of(groups: Sequence[Group], request: HttpRequest, *, lines: int) -> Page[Group]:
    """``lines`` is how many all the groups fill together. The usual registry needs one page."""
    pages = ceil(lines / USUAL_LINES) or 1
    return Paginator(groups, ceil(len(groups) / pages) or 1).get_page(request.GET.get("page"))
