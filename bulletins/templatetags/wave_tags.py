from collections.abc import Iterable

from django import template

from bulletins.waves.sites import SiteHeights
from forecast.waves.marks import Mark, marks_of

register = template.Library()


@register.filter
def marks(rows: Iterable[SiteHeights]) -> list[Mark]:
    return marks_of(row.heights for row in rows)
