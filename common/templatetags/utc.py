"""Times on pages. Every one is UTC and says so."""

from datetime import UTC, date, datetime

from django import template
from django.utils import dateformat

from common.phrases import phrase_in

register = template.Library()

# Django's own give June and July the same three letters in French.
MONTHS = (
    phrase_in("month", "Jan"),
    phrase_in("month", "Feb"),
    phrase_in("month", "Mar"),
    phrase_in("month", "Apr"),
    phrase_in("month", "May"),
    phrase_in("month", "Jun"),
    phrase_in("month", "Jul"),
    phrase_in("month", "Aug"),
    phrase_in("month", "Sep"),
    phrase_in("month", "Oct"),
    phrase_in("month", "Nov"),
    phrase_in("month", "Dec"),
)


@register.filter
def utc(moment: datetime | None) -> str:
    """``11:51 UTC, 30 Oct 2020``"""
    if not moment:
        return ""
    moment = moment.astimezone(UTC)
    return f"{moment:%H:%M UTC, %d} {MONTHS[moment.month - 1]} {moment:%Y}"


@register.filter(expects_localtime=True)
def dated(day: date | None, layout: str) -> str:
    """Django's ``date`` filter, with the portal's own short months for ``M``."""
    if not day:
        return ""
    month = str(MONTHS[day.month - 1])
    return month.join(dateformat.format(day, part) for part in layout.split("M"))


@register.filter
def utc_clock(moment: datetime | None) -> str:
    """``11:51:27 UTC``"""
    return f"{moment.astimezone(UTC):%H:%M:%S UTC}" if moment else ""
