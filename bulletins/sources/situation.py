"""What this package adds to all that is known of an event."""

from collections.abc import Callable
from dataclasses import replace

from bulletins.content import FurtherEarthquake, Relation, Situation, ThreatForecast
from bulletins.models import Event
from bulletins.models.sources import Joining
from bulletins.regions import iotwms
from bulletins.regions.iotwms.names import place_name
from bulletins.sources.naming import name_of


def completed(
    event: Event, situation: Situation, forecast_of: Callable[[Event], ThreatForecast | None]
) -> Situation:
    """Add the name, the further earthquakes and their forecasts."""
    further, forecasts = [], []
    joinings = event.further.select_related("event__revision")
    for joining in joinings.order_by("event__revision__origin_time"):
        if revision := joining.event.revision:
            assessment = revision.assessment
            further.append(
                FurtherEarthquake(
                    earthquake=assessment.earthquake,
                    location=place_name(assessment.location),
                    relation=Relation(joining.relation),
                )
            )
            if (forecast := forecast_of(joining.event)) or assessment.service_level == 2:
                forecasts.append(forecast)
    own = Joining.objects.filter(event=event).select_related("series__revision").first()
    return replace(
        situation,
        name=name_of(event),
        further=tuple(further),
        forecast=iotwms.combined(situation.forecast, forecasts),
        told_in=f"event {own.series_id}, {own.series}" if own else "",
    )
