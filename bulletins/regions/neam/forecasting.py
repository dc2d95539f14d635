"""An assessment with arrival times, or without them if they cannot be computed."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from bulletins.assessment import Assessment, Place
from bulletins.earthquake import Earthquake
from bulletins.regions.neam.assessing import assess
from bulletins.regions.neam.matrices import Matrix
from forecast.basins import NEAM_BASINS

if TYPE_CHECKING:
    from forecast.travel_times import Isochrone

logger = logging.getLogger(__name__)


def assess_with_arrivals(
    earthquake: Earthquake,
    *,
    matrix: Matrix,
    places: Sequence[Place],
    attribution: Mapping[str, str] = {},
    country_names: Mapping[str, str] = {},
) -> tuple[Assessment, list["Isochrone"]]:
    from forecast.coasts import locate

    assessment = partial(
        assess,
        earthquake,
        matrix=matrix,
        places=places,
        attribution=attribution,
        country_names=country_names,
    )
    basin = locate(earthquake.latitude, earthquake.longitude).basin
    if basin not in NEAM_BASINS:
        return assessment(), []
    try:
        from forecast import travel_times

        source = travel_times.Source(
            earthquake.latitude, earthquake.longitude, earthquake.magnitude
        )
        times = travel_times.solve(source, basin)
        return assessment(arrivals=times.minutes_at), list(times.isochrones())
    except Exception as error:
        # Whatever went wrong, an alert without times is far better than none.
        logger.exception("Arrival times failed for %s", earthquake)
        problem = f"Arrival times could not be computed: {str(error) or type(error).__name__}"
        return replace(assessment(), arrivals_problem=problem), []
