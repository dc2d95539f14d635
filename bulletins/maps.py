"""What ``static/js/map.js`` draws. Land and coasts are static files; this is the event's part."""

from collections.abc import Mapping
from typing import Any

from bulletins.briefing import arrivals
from bulletins.coast_levels import coast_levels
from bulletins.levels import Level
from bulletins.models import Bulletin, Event, Revision
from bulletins.regions.services import service_for
from common.templatetags.utc import utc


def of_event(event: Event, revision: Revision) -> dict[str, Any]:
    """The event as its operators' table of levels shows it."""
    levels = {coast.area.key: coast.level for coast in coast_levels(event, revision.assessment)}
    return _map(event, None, revision, levels)


def of_bulletin(bulletin: Bulletin, revision: Revision) -> dict[str, Any]:
    levels = {area.key: area.level for area in bulletin.content.areas}
    return _map(bulletin.event, bulletin, revision, levels)


def _map(
    event: Event, bulletin: Bulletin | None, revision: Revision, levels: Mapping[str, Level]
) -> dict[str, Any]:
    assessment = revision.assessment
    earthquake = assessment.earthquake
    return {
        "title": revision.title,
        "epicentre": [earthquake.latitude, earthquake.longitude],
        **service_for(event.provider).map_layers(event, bulletin, levels),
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
