"""Times on pages. Every one is UTC and says so."""

from datetime import UTC, datetime

from django import template

register = template.Library()


@register.filter
def utc(moment: datetime | None) -> str:
    """``11:51 UTC, 30 Oct 2020``"""
    return f"{moment.astimezone(UTC):%H:%M UTC, %d %b %Y}" if moment else ""


@register.filter
def utc_clock(moment: datetime | None) -> str:
    """``11:51:27 UTC``"""
    return f"{moment.astimezone(UTC):%H:%M:%S UTC}" if moment else ""
