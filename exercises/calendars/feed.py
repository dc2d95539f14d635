"""The calendar as iCalendar (RFC 5545), at a secret address, since pollers cannot sign in."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction
from django.urls import reverse

from common import audit
from contacts.models import User
from contacts.models.digests import digest_of, new_secret
from exercises.calendars.entries import Entry
from exercises.models import CalendarFeed


@transaction.atomic
def renew(user: User, now: datetime) -> str:
    """Give this person a new address. Any earlier one stops working."""
    secret = new_secret()
    values = {"digest": digest_of(secret), "created_at": now}
    CalendarFeed.objects.update_or_create(user=user, defaults=values)
    audit.record(user, "calendar_feed.made", user)
    return f"{settings.PORTAL_URL}{reverse('exercises:feed', args=[secret])}"


@transaction.atomic
def revoke(user: User) -> None:
    if CalendarFeed.objects.filter(user=user).delete()[0]:
        audit.record(user, "calendar_feed.revoked", user)


def owner(secret: str) -> User | None:
    return User.objects.filter(calendar_feed__digest=digest_of(secret), is_active=True).first()


def write(entries: Iterable[Entry], now: datetime) -> bytes:
    from icalendar import Calendar, Event, vDuration

    calendar = Calendar()
    calendar.add("prodid", "-//TWP Portal//Calendar//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "Tsunami tests and exercises")
    calendar.add("refresh-interval", vDuration(timedelta(hours=1)), {"VALUE": "DURATION"})
    for entry in entries:
        url = f"{settings.PORTAL_URL}{entry.path}"
        secrecy = " Unannounced: do not tell the recipients." if entry.is_secret else ""
        event = Event()
        for name, value in {
            "uid": f"{entry.uid}@{urlsplit(url).hostname}",
            "sequence": entry.revision,
            "dtstamp": now,
            "dtstart": entry.starts_at.date() if entry.is_all_day else entry.starts_at,
            "dtend": entry.ends_at.date() if entry.is_all_day else entry.ends_at,
            "summary": str(entry.title),
            "description": f"{entry.kind} by {entry.organiser}.{secrecy}\n{url}",
            "url": url,
            "status": "CANCELLED" if entry.state in ("cancelled", "missed") else "CONFIRMED",
            "class": "PRIVATE" if entry.is_secret else "PUBLIC",
        }.items():
            event.add(name, value)
        calendar.add_component(event)
    return bytes(calendar.to_ical())
