"""A country's own threat threshold (Service Definition, paragraph 14)."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from bulletins.models import Event
from bulletins.models.zones import Threshold, ZoneForecast
from bulletins.sources import joining
from bulletins.zones import access, threats
from common import audit
from common.errors import InputError
from common.phrases import phrase
from contacts.access import agency_of
from contacts.models import User
from forecast.waves.envelopes import LOWEST_THRESHOLD_M
from forecast.waves.terms import THREAT_THRESHOLD_M

HIGHEST_THRESHOLD_M = 5
# No series lasts this long, so older events have no draft that matters.
_RECENT = timedelta(days=7)


@transaction.atomic
def nominate(user: User, metres: float, reason: str = "") -> Threshold:
    """Set the threshold of the user's own country. It applies from the next bulletin on."""
    access.nominators.check(user)
    if not LOWEST_THRESHOLD_M <= metres <= HIGHEST_THRESHOLD_M:
        raise InputError(
            phrase(
                "The threshold {metres} must be from {lowest_threshold_m} to {highest_threshold_m} "
                "metres.",
                metres=f"{metres:g}",
                lowest_threshold_m=LOWEST_THRESHOLD_M,
                highest_threshold_m=HIGHEST_THRESHOLD_M,
            )
        )
    country = str(agency_of(user).country_id)
    before = threats.nominated().get(country, THREAT_THRESHOLD_M)
    threshold = Threshold.objects.create(
        country_id=country, metres=round(metres, 2), reason=reason, created_by=user
    )
    audit.record(user, "threshold.nominated", threshold, detail=f"Was {before:g} m. {reason}")
    if threshold.metres != before:
        recent = ZoneForecast.objects.filter(created_at__gte=timezone.now() - _RECENT)
        for event in Event.objects.filter(pk__in=recent.values("revision__event")):
            event.lock()
            joining.advance_with_series(event)
    return threshold
