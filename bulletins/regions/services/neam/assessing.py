"""The provider's matrix and the registry's forecast points, applied to an earthquake."""

from collections.abc import Mapping, Sequence
from typing import Any

import msgspec

from bulletins import coast_levels
from bulletins.assessment import Assessment, Place, with_extra_points
from bulletins.content import Kind
from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from bulletins.models import Bulletin, Event, MatrixChoice, Revision
from bulletins.regions import neam
from bulletins.regions.figures import decimals
from bulletins.regions.neam.geography import area_key
from contacts.coasts import countries_by_stretch
from contacts.models import CoastAttribution, Country, ForecastPoint, Provider
from forecast.basins import Basin


def assess_levels(provider: Provider, earthquake: Earthquake) -> Assessment:
    return neam.assess(earthquake, matrix=MatrixChoice.objects.in_force(provider), **_geography())


def assess(provider: Provider, earthquake: Earthquake, extra_points: Sequence[Place]) -> Revision:
    matrix = MatrixChoice.objects.in_force(provider)
    geography = _geography(extra_points)
    assessment, isochrones = neam.assess_with_arrivals(earthquake, matrix=matrix, **geography)
    place = assessment.location.title().replace(" Of ", " of ")
    return Revision(
        title=f"M{decimals(earthquake.magnitude, 1)} {place}",
        origin_time=earthquake.time,
        assessment_data=msgspec.to_builtins(assessment),
        isochrones=msgspec.to_builtins(isochrones),
        matrix=msgspec.to_builtins(matrix),
    )


def cautions(event: Event, assessment: Assessment, kind: Kind | None) -> list[str]:
    return list(coast_levels.cautions(event, assessment))


def sea(assessment: Assessment) -> str:
    return Basin(assessment.basin).label


def map_layers(
    event: Event, bulletin: Bulletin | None, levels: Mapping[str, Level]
) -> dict[str, Any]:
    from forecast.coasts import stretches

    revision = bulletin.revision if bulletin else event.revision
    labels = {area.key: area.label for area in revision.assessment.areas} if revision else {}
    countries = countries_by_stretch()
    coasts = {}
    for stretch in stretches():
        country = countries[stretch.id]
        if (key := area_key(country, stretch.basin)) in labels and key in levels:
            coasts[stretch.id] = {"country": country, "label": labels[key], "level": levels[key]}
    return {"coasts": coasts}


def _geography(extra_points: Sequence[Place] = ()) -> dict[str, Any]:
    points = ForecastPoint.objects.values("name", "country", "latitude", "longitude")
    registered = [Place(**point) for point in points]
    return {
        "places": with_extra_points(registered, extra_points),
        "attribution": dict(CoastAttribution.objects.values_list("stretch", "country")),
        "country_names": dict(Country.objects.values_list("code", "name")),
    }
