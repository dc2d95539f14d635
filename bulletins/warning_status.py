"""A national centre reports what it has told its own people."""

from datetime import datetime

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.models import Event, WarningStatus
from bulletins.quakes.checks import CLOCK_TOLERANCE
from common.errors import InputError
from contacts import access
from contacts.models import User


@transaction.atomic
def report(
    event: Event, user: User, status: WarningStatus.Status, *, as_of: datetime | None = None
) -> WarningStatus:
    """Record a status for the user's own country. ``as_of`` orders reports that arrive late."""
    access.national_centres.check(user)
    agency = access.agency_of(user)
    now = timezone.now()
    if as_of and as_of > now + CLOCK_TOLERANCE:
        raise InputError("The status is dated in the future. Check that its time is UTC.")
    reported = WarningStatus.objects.create(
        event=event,
        country_id=str(agency.country_id),
        agency=agency,
        status=status,
        as_of=min(as_of or now, now),  # A fast clock must not outrank the next report.
        created_by=user,
    )
    audit_trail.record(user, "event.status-reported", event, str(reported))
    return reported
