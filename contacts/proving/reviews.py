"""At intervals an agency is asked whether its details are still right, and reminded once."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from common import audit
from common.models import AuditEntry
from contacts import notices
from contacts.channels import Channel
from contacts.models import Agency, User

REMIND_AFTER = timedelta(days=14)
GRACE = timedelta(days=30)  # To answer in, before anything counts as stale.
ASKED, REMINDED = "agency.asked", "agency.reminded"


def interval() -> timedelta:
    return timedelta(days=settings.CONFIRM_EVERY_DAYS)


def stale_before(now: datetime) -> datetime:
    return now - interval() - GRACE


def is_due(agency: Agency, now: datetime) -> bool:
    return agency.confirmed_at is None or agency.confirmed_at <= now - interval()


@transaction.atomic
def confirm_details(agency: Agency, user: User) -> None:
    Agency.objects.filter(pk=agency.pk).update(confirmed_at=timezone.now())
    audit.record(user, "agency.confirmed", agency, agency_id=agency.pk)


def ask_due() -> None:
    if Channel.EMAIL not in settings.CHANNELS:
        return
    due = Agency.objects.exclude(confirmed_at__gt=timezone.now() - interval()).order_by("pk")
    for pk in due.values_list("pk", flat=True):
        with transaction.atomic():
            # A second scheduler waits here, and then finds the work done.
            if agency := due.select_for_update(no_key=True).filter(pk=pk).first():
                _ask(agency, timezone.now())


def _ask(agency: Agency, now: datetime) -> None:
    step = _next_step(agency, now)
    if step and (people := notices.people_of([agency])):
        notices.send("confirm_details", {"agency": agency, "again": step == REMINDED}, people)
        audit.record(None, step, agency, agency_id=agency.pk)
        if step == ASKED:
            Agency.objects.filter(pk=agency.pk).update(asked_at=now)


def _next_step(agency: Agency, now: datetime) -> str | None:
    asked_at = agency.asked_at
    if asked_at is None or asked_at <= now - interval():
        return ASKED
    reminders = AuditEntry.objects.filter(agency_id=agency.pk, action=REMINDED, time__gte=asked_at)
    return REMINDED if asked_at <= now - REMIND_AFTER and not reminders.exists() else None
