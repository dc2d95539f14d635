"""Getting an event its forecast: from the built-in model, or from the provider's own file."""

import msgspec
from django.db import transaction

from bulletins.feeds.association import Origin, mismatch
from bulletins.models import Event, Revision, WaveRun
from bulletins.models.zones import ZoneForecast
from bulletins.waves import runs
from bulletins.zones import keeping, threats, versions
from bulletins.zones.forecast_files import Reading, read_forecast
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import User


def start(event: Event, user: User | None) -> WaveRun:
    """Queue the built-in model. A mechanism given for this earthquake outlasts its revision."""
    wanted = WaveRun.objects.of(event).filter(is_for_zones=True)
    last = wanted.exclude(state=WaveRun.State.WITHDRAWN).first()
    is_same = last and event.revision and are_one_earthquake(last.revision, event.revision)
    return runs.start(event, user, last.mechanism if last and is_same else None)


def are_one_earthquake(one: Revision, other: Revision) -> bool:
    origins = (
        msgspec.convert(each.assessment.earthquake, Origin, from_attributes=True)
        for each in (one, other)
    )
    return mismatch(*origins) is not None


def read(data: bytes) -> Reading:
    """What a provider's file says of the zones in force. Nothing is stored."""
    return read_forecast(data, versions.in_force(), threats.nominated())


def import_table(
    event: Event,
    user: User,
    *,
    model: str,
    data: bytes,
    rest_is_clear: bool = False,
    revision_id: int | None = None,
) -> ZoneForecast:
    """A zone that the file leaves out is not assessed, unless ``rest_is_clear`` says so."""
    if not event.traits.has_zones:
        raise RuleError(phrase("Only the Indian Ocean service has Coastal Forecast Zones."))
    if not model.strip():
        raise InputError(phrase("Name the model that the forecast comes from."))
    reading = read(data)
    with transaction.atomic():
        event.lock()
        forecast = ZoneForecast(
            revision=runs.revision_meant(event, revision_id),
            version=reading.version,
            own_model=model.strip(),
            notes=reading.notes,
            thresholds=reading.thresholds,
            created_by=user,
        )
        forecast.revision.event = event
        return keeping.keep(forecast, reading.completed(rest_is_clear=rest_is_clear))
