"""Keeping with a bulletin the forecast that it went out with."""

from bulletins.models import Bulletin
from bulletins.models.zones import IssuedForecast
from bulletins.zones import exports, threats
from bulletins.zones.threats import Threats
from common import attachments


def freeze(bulletin: Bulletin) -> None:
    """Call it in the transaction that issues a bulletin of service level 2."""
    if (standing := _told_by(bulletin)) is None:
        return
    dbf = exports.forecast_dbf(standing.forecast.version, standing.zones, bulletin.event.mode)
    issued = IssuedForecast.objects.create(
        bulletin=bulletin,
        forecast=standing.forecast,
        thresholds=standing.thresholds,
        dbf=attachments.store("forecast.dbf", dbf),
    )
    issued.further.add(*standing.further)


def _told_by(bulletin: Bulletin) -> Threats | None:
    """A bulletin that repeats the last zones, for want of a forecast, repeats their DBF too."""
    event, told = bulletin.event, bulletin.content.forecast
    standing = threats.in_force(event)
    if not (told and told.zones) or (standing and (standing.threatened or standing.unplaced)):
        return standing
    earlier = IssuedForecast.objects.filter(bulletin__event=event).with_forecast()
    uncancelled = earlier.exclude(bulletin__number__in=event.cancelled_numbers())
    last = uncancelled.order_by("bulletin__number").last()
    return Threats.of(last) if last else None
