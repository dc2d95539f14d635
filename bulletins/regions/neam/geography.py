"""How far each country's coast and each forecast point lies from an epicentre."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bulletins.assessment import Place
from bulletins.earthquake import Earthquake
from common.plain_text import plain
from contacts.country_names import country_name
from forecast.basins import FURTHEST_INLAND_KM, NEAM_BASINS, Basin


@dataclass(frozen=True, kw_only=True)
class Coast:
    key: str
    country: str
    country_name: str
    label: str
    distance_km: float | None  # None outside the epicentre's basin.


@dataclass(frozen=True, kw_only=True)
class Site:
    place: Place
    country: str
    basin: Basin
    distance_km: float | None  # None outside the epicentre's basin, and inland.
    is_inland: bool  # Too far from the sea to be part of any coast.

    @property
    def area(self) -> str:
        return "" if self.is_inland else area_key(self.country, self.basin)


def area_key(country: str, basin: str) -> str:
    return f"{country}:{basin}"


def basin_of(key: str) -> str:
    return key.partition(":")[2]


def sites(
    earthquake: Earthquake, basin: Basin, places: Sequence[Place], attribution: Mapping[str, str]
) -> list[Site]:
    from forecast.coasts import locate, nearest_stretch
    from forecast.geometry import distance_km

    found = []
    for place in places:
        position = place.latitude, place.longitude
        country = place.country
        if not country and (stretch := nearest_stretch(*position)):
            country = attribution.get(stretch.id, stretch.country)
        own = locate(*position)
        is_inland = round(own.inland_km) >= FURTHEST_INLAND_KM
        km = None
        if own.basin == basin and basin in NEAM_BASINS and not is_inland:
            km = distance_km(earthquake.latitude, earthquake.longitude, *position)
        found.append(
            Site(place=place, country=country, basin=own.basin, distance_km=km, is_inland=is_inland)
        )
    return found


def coasts(
    earthquake: Earthquake,
    basin: Basin,
    sites: Sequence[Site],
    attribution: Mapping[str, str],
    country_names: Mapping[str, str],
) -> list[Coast]:
    """Return one coast per country and NEAM basin, in alphabetical order.

    A forecast point counts as part of its country's coast, so it is never the nearer of the two.
    """
    from forecast.coasts import stretch_distances, stretches

    distances = stretch_distances(earthquake.latitude, earthquake.longitude, basin)
    parts = [
        (attribution.get(stretch.id, stretch.country), stretch.basin, distances.get(stretch.id))
        for stretch in stretches()
    ]
    parts += [(site.country, site.basin, site.distance_km) for site in sites if not site.is_inland]
    nearest: dict[tuple[str, Basin], float] = {}
    for country, sea, km in parts:
        if country and sea in NEAM_BASINS:
            known = nearest.get((country, sea), math.inf)
            nearest[country, sea] = known if km is None else min(known, km)

    seas = Counter(country for country, _ in nearest)
    found = []
    for (country, sea), km in nearest.items():
        name = country_names.get(country) or country_name(country)
        found.append(
            Coast(
                key=area_key(country, sea),
                country=country,
                country_name=name,
                label=f"{name} ({sea.label})" if seas[country] > 1 else name,
                distance_km=km if math.isfinite(km) else None,
            )
        )
    return sorted(found, key=lambda coast: plain(coast.label))
