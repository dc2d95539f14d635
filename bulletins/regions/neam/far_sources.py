"""Great earthquakes outside the NEAM basins whose tsunami could cross the ocean to them."""

from itertools import pairwise

from bulletins.earthquake import Earthquake
from bulletins.regions.figures import rounded_magnitude
from forecast.basins import Basin

_LEAST_MAGNITUDE = 7.5
_MOST_INLAND_KM = _MOST_DEPTH_KM = 100  # As in the matrices' rows for great earthquakes.

# The Atlantic north of 35°S, with the Caribbean, the Gulf of Mexico and the Arctic off Eurasia, as
# (latitude, longitude). The western edge follows the land, since the Pacific is near but cut off.
_OPEN_TO_NEAM = (
    *((90, -100), (20, -100), (17, -95), (15, -90), (13, -85.5), (10, -84), (8.7, -82.5)),
    *((8.5, -81), (8.9, -80), (9.3, -79.3), (8.9, -78), (8.1, -77.3), (6, -76), (-20, -65)),
    *((-35, -65), (-35, 20), (60, 20), (65, 140), (90, 140), (90, -100)),
)


def far_source_cautions(earthquake: Earthquake, basin: Basin, inland_km: float) -> list[str]:
    if (
        basin == Basin.OTHER
        and rounded_magnitude(earthquake.magnitude) >= _LEAST_MAGNITUDE
        and inland_km <= _MOST_INLAND_KM
        and earthquake.depth_km <= _MOST_DEPTH_KM
        and _is_open_to_neam(earthquake.latitude, earthquake.longitude)
    ):
        return [
            "The matrix does not cover this earthquake, which is outside the NEAM basins, but a "
            "tsunami from it may cross the ocean to their coasts. Levels can be set by override."
        ]
    return []


def _is_open_to_neam(latitude: float, longitude: float) -> bool:
    """A line eastwards from inside the outline crosses it an odd number of times."""
    crossings = sum(
        longitude < lon1 + (lon2 - lon1) * (latitude - lat1) / (lat2 - lat1)
        for (lat1, lon1), (lat2, lon2) in pairwise(_OPEN_TO_NEAM)
        if (lat1 < latitude) != (lat2 < latitude)
    )
    return crossings % 2 == 1
