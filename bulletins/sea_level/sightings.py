"""The gauges at which the analysis sees a tsunami, without the cost of loading their records."""

import logging
from dataclasses import dataclass

from django.template.defaultfilters import pluralize

from bulletins import evidence
from bulletins.models import Event
from bulletins.sea_level.findings import reading_name

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Sighting:
    amplitude_m: float
    is_accepted: bool


def sightings(event: Event) -> list[Sighting]:
    """The largest first. A reading of "no tsunami" does not answer a gauge that sees one."""
    rows = event.gauges.filter(finding_data__verdict="tsunami").values_list(
        "station__country_name",
        "station__name",
        "finding_data__is_simulated",
        "finding_data__amplitude_m",
    )
    if not rows:
        return []
    accepted = {
        (reading.country_name.casefold(), reading.gauge.casefold())
        for reading in evidence.readings_in_force(event)
        if reading.shows_tsunami
    }
    found = [
        Sighting(
            metres or 0,
            (country.casefold(), reading_name(name, is_simulated=simulated).casefold()) in accepted,
        )
        for country, name, simulated, metres in rows
    ]
    return sorted(found, key=lambda each: -each.amplitude_m)


def cautions(event: Event) -> list[str]:
    """Never fails, since it stands between an operator and a bulletin."""
    try:
        waiting = [each for each in sightings(event) if not each.is_accepted]
    except Exception:
        logger.exception("The gauges of event %s could not be checked", event.pk)
        return ["The gauges could not be checked. Look at them yourself."]
    if not waiting:
        return []
    count = len(waiting)
    return [
        f"{count} {pluralize(count, 'gauge shows,gauges show')} a tsunami that has not been "
        f"accepted as a reading. The largest wave is {waiting[0].amplitude_m:.2f} m."
    ]
