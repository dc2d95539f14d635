"""A national centre reports what it has told its own people."""

from datetime import datetime

from django.db import IntegrityError, transaction
from django.utils import timezone

from bulletins import audit_trail, status_order
from bulletins.models import Event
from bulletins.models.statuses import StandingStatus, WarningStatus
from bulletins.quakes.checks import CLOCK_TOLERANCE
from common.errors import InputError
from common.phrases import phrase
from contacts import access
from contacts.models import User


def report(
    event: Event, user: User, status: WarningStatus.Status, *, as_of: datetime | None = None
) -> WarningStatus:
    """Record a status for the user's own country. ``as_of`` orders reports that arrive late.

    It takes no lock on the event, so it neither waits for a bulletin nor makes a draft stale.
    """
    access.national_centres.check(user)
    agency = access.agency_of(user)
    now = timezone.now()  # Before any wait for a lock, so that reports keep their order of arrival.
    if as_of and as_of > now + CLOCK_TOLERANCE:
        raise InputError(phrase("The status is dated in the future. Check that its time is UTC."))
    values = {
        "event": event,
        "country": agency.country,
        "agency": agency,
        "status": status,
        "stated_at": as_of,
        "created_by": user,
        "created_at": now,
    }
    try:
        return _record(WarningStatus(**values))
    except IntegrityError:
        # Two reports were the country's first at once. Now there is a row to wait for.
        return _record(WarningStatus(**values))


@transaction.atomic
def _record(reported: WarningStatus) -> WarningStatus:
    own = {"event": reported.event, "country_id": reported.country_id}
    standing = StandingStatus.objects.select_for_update().filter(**own).first()
    if reported.stated_at:
        retried = WarningStatus.objects.filter(
            **own, stated_at=reported.stated_at, status=reported.status
        ).first()
        if retried:
            return retried
    before = standing.report if standing else None
    reported.as_of = status_order.place(reported.stated_at, reported.created_at, before)
    reported.save()
    if before is None or reported.as_of >= before.as_of:
        standing = standing or StandingStatus(**own)
        standing.report = reported
        if before is None or before.status != reported.status:
            standing.since, standing.changed_at = reported.as_of, reported.created_at
            standing.waiting_since = standing.waiting_since or reported.created_at
        standing.save()
    audit_trail.record(reported.created_by, "event.status-reported", reported.event, str(reported))
    return reported
