"""Applies a decision matrix to an earthquake, on real coasts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict

from bulletins.assessment import AppliedRule, Area, Assessment, Place, PointForecast
from bulletins.earthquake import Earthquake
from bulletins.levels import Level, worst
from bulletins.regions.figures import rounded_magnitude
from bulletins.regions.neam import geography
from bulletins.regions.neam.cautions import MARGIN_KM, edge_cautions, inland_cautions
from bulletins.regions.neam.far_sources import far_source_cautions
from bulletins.regions.neam.matrices import DEFAULT, Matrix, Row, Table, built_in
from forecast.basins import NEAM_BASINS, Basin


def assess(
    earthquake: Earthquake,
    *,
    matrix: Matrix,
    places: Sequence[Place],
    attribution: Mapping[str, str] = {},
    country_names: Mapping[str, str] = {},
    arrivals: Callable[[float, float], float | None] | None = None,
) -> Assessment:
    """Give a level to every NEAM coast and to every place.

    ``attribution`` gives another country to a stretch of coast, by its id. ``arrivals`` gives
    the minutes until a wave reaches a latitude and longitude.
    """
    from forecast.coasts import locate
    from forecast.region_names import region_name

    position = locate(earthquake.latitude, earthquake.longitude)
    basin = position.basin
    sites = geography.sites(earthquake, basin, places, attribution)
    coasts = geography.coasts(earthquake, basin, sites, attribution, country_names)
    hypocentre = {
        "magnitude": earthquake.magnitude,
        # The figure that the operator sees is the one that is looked up.
        "inland_km": round(position.inland_km, 1),
        "depth_km": max(earthquake.depth_km, 0),
    }

    used = matrix if matrix.table_for(basin) or basin not in NEAM_BASINS else built_in(DEFAULT)
    table = used.table_for(basin)
    row = table.row_for(**hypocentre) if table else None
    conditions = _conditions(table, row, **hypocentre)
    cautions = edge_cautions(table, coasts, sites, **hypocentre) if table else []
    cautions += far_source_cautions(earthquake, basin, position.inland_km)
    cautions += _basin_cautions(earthquake, basin)
    cautions += inland_cautions(sites)
    if used is not matrix:
        fallback = f"{matrix.name} has no table for the {basin.label}, so {used.name} applies"
        conditions += f" ({fallback})"
        cautions.insert(0, f"The matrix {fallback}.")

    def level_at(distance_km: float | None) -> Level:
        return table.level_at(row, distance_km) if table else Level.NONE

    def forecast(site: geography.Site) -> PointForecast:
        place, minutes = site.place, None
        if arrivals and site.distance_km is not None:
            minutes = arrivals(place.latitude, place.longitude)
        return PointForecast(
            name=place.name,
            country=site.country,
            latitude=place.latitude,
            longitude=place.longitude,
            area=site.area,
            level=level_at(site.distance_km),
            minutes=minutes,
        )

    areas = tuple(Area(**asdict(coast), level=level_at(coast.distance_km)) for coast in coasts)
    return Assessment(
        earthquake=earthquake,
        location=region_name(earthquake.latitude, earthquake.longitude),
        basin=basin.value,
        inland_km=hypocentre["inland_km"],
        level=worst(area.level for area in areas),
        rule=AppliedRule(
            matrix=used.name,
            version=used.version,
            conditions=conditions,
            outcome=tuple(zip(table.ranges, row.levels, strict=True)) if table and row else (),
        ),
        areas=areas,
        points=tuple(forecast(site) for site in sites),
        cautions=tuple(cautions),
    )


def _conditions(
    table: Table | None, row: Row | None, *, magnitude: float, inland_km: float, depth_km: float
) -> str:
    if table is None:
        return "The epicentre is outside the NEAM basins"
    if row is not None:
        return f"{table.title}: {row.conditions}"
    place = f"{inland_km:g} km inland" if inland_km else "offshore"
    case = f"M {rounded_magnitude(magnitude):.1f}, {depth_km:g} km deep, {place}"
    return f"{table.title}: no row covers {case}"


def _basin_cautions(earthquake: Earthquake, basin: Basin) -> list[str]:
    from forecast.coasts import basins_within

    near = basins_within(earthquake.latitude, earthquake.longitude, MARGIN_KM) - {basin}
    return [
        f"Another basin ({other.label}) is within {MARGIN_KM} km of the epicentre. "
        "An earthquake there would put other coasts under threat."
        for other in NEAM_BASINS
        if other in near
    ]
