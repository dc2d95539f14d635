"""The catalogue's earthquakes, and which of them a provider answers for."""

from datetime import timedelta
from functools import lru_cache

from evaluation.kpis.facts import Period, Reference
from evaluation.models.kpis import ReferenceQuake

REPORTED_FROM, FURTHEST_INLAND_KM = 6.8, 200
FINAL_AFTER = timedelta(days=30)


def references_in(period: Period) -> tuple[Reference, ...]:
    return tuple(
        Reference(
            quake=row.earthquake,
            is_reportable=round(row.magnitude, 1) >= REPORTED_FROM
            and _is_in_a_source_zone(row.latitude, row.longitude),
            is_final=row.imported_at >= row.time + FINAL_AFTER,
        )
        for row in ReferenceQuake.objects.filter(time__gte=period.start, time__lt=period.end)
    )


@lru_cache(maxsize=2000)
def _is_in_a_source_zone(latitude: float, longitude: float) -> bool:
    from forecast.coasts import locate  # Brings in NumPy.
    from forecast.source_zones import source_zone

    return (
        source_zone(latitude, longitude) is not None
        and locate(latitude, longitude).inland_km <= FURTHEST_INLAND_KM
    )
