"""Putting a forecast in force and setting it aside. Either makes the series' drafts stale."""

from collections.abc import Mapping

import msgspec
from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.models.zones import ZoneForecast
from bulletins.sources import joining
from bulletins.zones.terms import Figures
from contacts.models import User


@transaction.atomic
def keep(forecast: ZoneForecast, figures: Mapping[str, Figures]) -> ZoneForecast:
    event = forecast.revision.event
    event.lock()
    forecast.figures_data = msgspec.to_builtins(figures)
    forecast.save()
    # A run that ends behind the provider's own forecast changes nothing that a draft says.
    if _is_in_force(forecast):
        joining.advance_with_series(event)
    detail = f"{forecast}: {len(figures)} of {len(forecast.version.zones)} zones"
    audit_trail.record(forecast.created_by, "zones.forecast", event, detail)
    return forecast


@transaction.atomic
def withdraw(forecast: ZoneForecast, user: User) -> None:
    """It stays on record, and with every bulletin that carried it."""
    event = forecast.revision.event
    event.lock()
    if _is_in_force(forecast):
        joining.advance_with_series(event)
    standing = ZoneForecast.objects.filter(pk=forecast.pk, withdrawn_at=None)
    if standing.update(withdrawn_at=timezone.now()):
        audit_trail.record(user, "zones.withdrawn", event, str(forecast))


def _is_in_force(forecast: ZoneForecast) -> bool:
    standing = ZoneForecast.objects.of(forecast.revision.event).standing()
    return standing.values_list("pk", flat=True).first() == forecast.pk
