"""Sets each observation beside what the provider had forecast for its zone."""

from collections.abc import Iterator
from datetime import timedelta

from bulletins.incoming.origins import Origin
from bulletins.models import Bulletin
from bulletins.zones import threats
from bulletins.zones.terms import Category, Zone
from bulletins.zones.threats import Threats
from evaluation.kpis.facts import Period, Sighting, Trace, Tsunami, Wave
from evaluation.kpis.gathering import gauges
from evaluation.kpis.gathering.gauges import Shown
from evaluation.kpis.gathering.issued import ASSESSMENTS, THREATS, Series, issued_at
from forecast.waves.terms import THREAT_THRESHOLD_M

SIGNIFICANT_M = 0.1


def observed(period: Period, series: list[Series]) -> tuple[Tsunami, ...]:
    found = gauges.by_earthquake(period)
    return tuple(_tsunami(origin, shown, series) for origin, shown in found.items())


def _tsunami(origin: Origin, shown: list[tuple[Shown, Zone]], series: list[Series]) -> Tsunami:
    told = [bulletin for each in series for bulletin in each.telling_of(origin)]
    if told:
        trace = Trace(str(told[0].event), origin.time, told[0].event.get_absolute_url())
    else:
        trace = Trace(f"Source at {origin.latitude:.1f}°, {origin.longitude:.1f}°", origin.time)
    forecasts = list(_forecasts(origin, told))
    nominated = forecasts[0][1].thresholds if forecasts else threats.nominated()
    return Tsunami(
        trace=trace,
        was_announced=any(each.kind in THREATS for each in told),
        sightings=tuple(
            Sighting(
                gauge=each.gauge,
                zone=zone.name,
                source=each.source,
                threshold_m=nominated.get(zone.country, THREAT_THRESHOLD_M),
                observed=each.wave,
                forecast=_forecast_for(each, forecasts),
            )
            for each, zone in shown
        ),
    )


def _forecasts(origin: Origin, told: list[Bulletin]) -> Iterator[tuple[Bulletin, Threats]]:
    """An earthquake is held against its own forecast, and not the worst of its series."""
    for each in told:
        if each.kind in ASSESSMENTS and (issued := threats.as_issued(each)):
            for part in issued.parts:
                latest = part.forecast.revision.event.revision
                if latest and origin.matches(Origin.of(origin.mode, latest.assessment.earthquake)):
                    yield each, part
                    break


def _forecast_for(shown: Shown, forecasts: list[tuple[Bulletin, Threats]]) -> Wave | None:
    """The last before the wave came, or else the first: a later one may have followed the gauge."""
    if not forecasts:
        return None
    arrival = shown.origin.time + timedelta(minutes=shown.wave.first or 0)
    earlier = [each for bulletin, each in forecasts if issued_at(bulletin) <= arrival]
    issued = earlier[-1] if earlier else forecasts[0][1]
    zone = gauges.zone_at(issued.forecast.version, shown.latitude, shown.longitude)
    threat = next((each for each in issued.zones if each.zone == zone), None)
    if threat is None or threat.category is Category.NOT_ASSESSED:
        return None
    envelope = issued.forecast.figures[threat.zone.id].envelope
    at_threshold = threat.heights.t2 if threat.threshold_m == SIGNIFICANT_M else None
    shift = (issued.origin_time - shown.origin.time) / timedelta(minutes=1)

    def after_origin(minutes: int | None) -> float | None:
        return None if minutes is None else minutes + shift

    return Wave(
        height_m=threat.heights.max_beach,
        first=after_origin(threat.heights.t1),
        significant=after_origin(envelope.first_at(SIGNIFICANT_M) if envelope else at_threshold),
        threshold=after_origin(threat.heights.t2),
    )
