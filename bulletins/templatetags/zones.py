from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django import template

from bulletins.zones.terms import APPROXIMATE, Category, ZoneThreat
from common.phrases import translated
from forecast.waves.accuracy import CAUTION
from forecast.waves.marks import Mark, marks_of

register = template.Library()


@register.simple_tag
def approximate_zones() -> str:
    return translated(APPROXIMATE)


@register.simple_tag
def model_caution() -> str:
    return CAUTION


@register.filter
def after(minutes: int | None, origin: datetime) -> str:
    """The time of day in UTC, with the day if it is not the earthquake's."""
    if minutes is None:
        return "–"
    time = origin + timedelta(minutes=minutes)
    return f"{time:%H:%M}" if time.date() == origin.date() else f"{time.day} {time:%b %H:%M}"


@register.filter
def zone_marks(zones: Sequence[ZoneThreat]) -> list[Mark]:
    return marks_of(each.heights for each in zones)


@register.filter
def shades(zones: Sequence[ZoneThreat]) -> dict[str, tuple[str, str]]:
    """For the map: each zone's colour, and the words beside its name."""
    return {
        each.zone.id: (
            each.category.slug,
            each.category + ("" if (m := each.heights.max_beach) is None else f", {m:.2f} m"),
        )
        for each in zones
    }


@register.filter
def by_category(zones: Sequence[ZoneThreat]) -> list[tuple[Category, list[ZoneThreat]]]:
    """Within each, as a bulletin lists them: by country, and then by T2."""
    listed = sorted(zones, key=lambda z: (z.zone.country_name, z.heights.t2 or 0, z.zone.name))
    order = (Category.THREAT, Category.NOT_ASSESSED, Category.NO_THREAT)
    groups = ((category, [z for z in listed if z.category is category]) for category in order)
    return [(category, members) for category, members in groups if members]


@register.filter
def by_country(zones: Sequence[ZoneThreat]) -> list[dict[str, Any]]:
    """A line for each country, the first to be reached first."""
    lines = []
    for name in sorted({each.zone.country_name for each in zones}):
        own = [each.heights for each in zones if each.zone.country_name == name]
        times = [each.t2 for each in own if each.t2 is not None]
        highest = max(each.max_beach or 0 for each in own)
        lines.append(
            {"name": name, "zones": len(own), "highest": highest, "first": min(times, default=None)}
        )
    return sorted(lines, key=lambda line: line["first"] or 0)
