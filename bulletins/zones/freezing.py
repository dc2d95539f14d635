"""Keeping with a bulletin the forecast that it went out with."""

from bulletins.models import Bulletin
from bulletins.models.zones import IssuedForecast
from bulletins.zones import exports, threats
from common import attachments


def freeze(bulletin: Bulletin) -> None:
    """Call it in the transaction that issues a bulletin of service level 2."""
    if (standing := threats.in_force(bulletin.event)) is None:
        return
    dbf = exports.forecast_dbf(standing.forecast.version, standing.zones, bulletin.event.mode)
    IssuedForecast.objects.create(
        bulletin=bulletin,
        forecast=standing.forecast,
        thresholds=standing.thresholds,
        dbf=attachments.store("forecast.dbf", dbf),
    )
