"""What ``static/js/map.js`` draws. Land and coasts are static files; this is the event's part."""

from collections.abc import Mapping
from typing import Any

from bulletins.briefing import arrivals
from bulletins.coast_levels import coast_levels
from bulletins.models import Bulletin, Event, Revision
from bulletins.regions.neam.geography import area_key
from common.templatetags.utc import utc
from contacts.coasts import countries_by_stretch


def of_event(event: Event, revision: Revision) -> dict[str, Any]:
    """The event as its operators' table of levels shows it."""
    levels = {coast.area.key: coast.level for coast in coast_levels(event, revision.assessment)}
    return _map(event, revision, levels)


def of_bulletin(bulletin: Bulletin, revision: Revision) -> dict[str, Any]:
    return _map(bulletin.event, revision, {area.key: area.level for area in bulletin.content.areas})


def _map(event: Event, revision: Revision, levels: Mapping[str, str]) -> dict[str, Any]:
    from forecast.coasts import stretches

    assessment = revision.assessment
    earthquake = assessment.earthquake
    labels = {area.key: area.label for area in assessment.areas}
    countries = countries_by_stretch()
    coasts = {}
    for stretch in stretches():
        country = countries[stretch.id]
        if (key := area_key(country, stretch.basin)) in labels and key in levels:
            coasts[stretch.id] = {"country": country, "label": labels[key], "level": levels[key]}
    return {
        "title": revision.title,
        "epicentre": [earthquake.latitude, earthquake.longitude],
        "coasts": coasts,
        "isochrones": revision.isochrones,
        "points": [
            {
                "name": arrival.point.name,
                "position": [arrival.point.latitude, arrival.point.longitude],
                "arrival": utc(arrival.time),
            }
            for arrival in arrivals(list(assessment.points), earthquake.time)
            if arrival.time
        ],
        "statuses": [
            {"country": status.country_id, "status": status.status, "label": str(status)}
            for status in event.statuses.current().select_related("country")
        ],
    }
