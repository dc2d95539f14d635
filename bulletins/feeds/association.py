"""Whether two solutions are of the same earthquake."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

Key = TypeVar("Key")

# How far apart two origins may be, in seconds and km.
BETWEEN_AGENCIES = (20, 100)
OF_A_GREAT_EARTHQUAKE = (45, 200)  # One agency may give the centroid of a long rupture.
WITHIN_AN_AGENCY = (5, 50)  # It may rename an earthquake. Otherwise two names mean two.
GREAT = 7.5


@dataclass(frozen=True, kw_only=True)
class Origin:
    time: datetime
    latitude: float
    longitude: float
    magnitude: float
    feed: int | None = None  # None for what an operator entered.


def mismatch(one: Origin, other: Origin) -> float | None:
    """From 0 for the same origin to 2 at both limits, or None for two earthquakes."""
    from forecast.geometry import distance_km

    if one.feed is not None and one.feed == other.feed:
        most_seconds, most_km = WITHIN_AN_AGENCY
    elif max(one.magnitude, other.magnitude) >= GREAT:
        most_seconds, most_km = OF_A_GREAT_EARTHQUAKE
    else:
        most_seconds, most_km = BETWEEN_AGENCIES
    if _is_to_the_minute(one) or _is_to_the_minute(other):
        most_seconds += 60
    seconds = abs((one.time - other.time).total_seconds())
    km = distance_km(one.latitude, one.longitude, other.latitude, other.longitude)
    if seconds > most_seconds or km > most_km:
        return None
    return seconds / most_seconds + km / most_km


def best_match(origin: Origin, groups: Mapping[Key, Iterable[Origin]]) -> Key | None:
    """The group with the closest origin, unless this origin's own agency holds them apart."""
    closest: dict[Key, float] = {}
    for key, members in groups.items():
        scores = [(member.feed, mismatch(origin, member)) for member in members]
        own = [score for feed, score in scores if feed is not None and feed == origin.feed]
        deciding = own or [score for _, score in scores]
        if matching := [score for score in deciding if score is not None]:
            closest[key] = min(matching)
    return min(closest, key=closest.__getitem__, default=None)


def _is_to_the_minute(origin: Origin) -> bool:
    return origin.feed is None and not origin.time.second and not origin.time.microsecond
