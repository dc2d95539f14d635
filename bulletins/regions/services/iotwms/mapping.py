"""The zones under threat, as a map marks them."""

from collections.abc import Mapping
from typing import Any

from bulletins.briefing import basis_of
from bulletins.levels import Level
from bulletins.models import Bulletin, Event
from bulletins.zones import threats
from bulletins.zones.terms import APPROXIMATE


def map_layers(
    event: Event, bulletin: Bulletin | None, levels: Mapping[str, Level]
) -> dict[str, Any]:
    shown = threats.as_issued(basis_of(bulletin)) if bulletin else threats.in_force(event)
    is_threat = any(level.is_alert for level in levels.values()) and not event.has_lapsed
    if shown is None or not is_threat:
        return {"coasts": {}, "zones": []}
    zones = [
        {
            "label": f"{each.zone.name}, {each.zone.country_name}: {each.heights.max_beach:.1f} m",
            "parts": outline.parts,
        }
        for each, outline in zip(shown.zones, shown.forecast.version.outlines, strict=True)
        if each.is_threat
    ]
    caveat = APPROXIMATE if shown.forecast.version.is_approximate else ""
    return {"coasts": {}, "zones": zones, "caveat": caveat}
