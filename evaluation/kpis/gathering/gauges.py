"""What gauges showed in the area of service: imported observations, and accepted readings."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import lru_cache
from typing import TYPE_CHECKING

from bulletins.incoming.origins import Origin
from bulletins.models import GaugeReading
from bulletins.models.zones import ZoneVersion
from bulletins.regions.iotwms.public import is_tsunameter
from bulletins.zones import versions
from bulletins.zones.terms import Zone
from common.modes import Mode
from common.phrases import Words, phrase
from evaluation.kpis import providers
from evaluation.kpis.facts import Period, Wave
from evaluation.models.kpis import Observation

if TYPE_CHECKING:
    from forecast.geometry import Floats

FURTHEST_KM = 50  # From a gauge to the coast of its zone.
SAME_GAUGE_KM = 5


@dataclass(frozen=True, kw_only=True)
class Shown:
    origin: Origin
    gauge: str
    latitude: float
    longitude: float
    wave: Wave
    source: Words


def by_earthquake(period: Period) -> dict[Origin, list[tuple[Shown, Zone]]]:
    """Each gauge once. An imported observation is the reviewed one, so it comes first."""
    from forecast.geometry import distance_km  # Brings in NumPy.

    shown = [*_imported(period), *_read(period)]
    version = versions.in_force() if shown else None
    found: dict[Origin, list[tuple[Shown, Zone]]] = {}
    for each in shown:
        if version and (zone := zone_at(version, each.latitude, each.longitude)):
            origin = next((known for known in found if known.matches(each.origin)), each.origin)
            others = found.setdefault(origin, [])
            if all(
                distance_km(each.latitude, each.longitude, other.latitude, other.longitude)
                > SAME_GAUGE_KM
                for other, _ in others
            ):
                others.append((each, zone))
    return found


def zone_at(version: ZoneVersion, latitude: float, longitude: float) -> Zone | None:
    from forecast.geometry import distances_km

    owners, latitudes, longitudes = _coasts(version, version.created_at)
    if not owners:
        return None
    distances = distances_km(latitude, longitude, latitudes, longitudes)
    return owners[distances.argmin()] if distances.min() <= FURTHEST_KM else None


@lru_cache(maxsize=4)
def _coasts(version: ZoneVersion, made_at: datetime) -> tuple[list[Zone], "Floats", "Floats"]:
    """The time tells apart versions that had the same key, in a database that was rolled back."""
    import numpy as np

    places = [
        (zone, place)
        for zone, outline in zip(version.zones, version.outlines, strict=True)
        for place in outline.coast
    ]
    positions = np.array([place for _, place in places], dtype=float).reshape(-1, 2)
    return [zone for zone, _ in places], positions[:, 0], positions[:, 1]


def _imported(period: Period) -> Iterator[Shown]:
    rows = Observation.objects.filter(origin_time__gte=period.start, origin_time__lt=period.end)
    for row in rows:
        yield Shown(
            origin=Origin(Mode.LIVE, row.origin_time, row.source_latitude, row.source_longitude),
            gauge=row.gauge,
            latitude=row.latitude,
            longitude=row.longitude,
            wave=Wave(
                height_m=row.height_m,
                first=row.first_minutes,
                significant=row.significant_minutes,
                threshold=row.threshold_minutes,
            ),
            source=phrase("in the imported observations"),
        )


def _read(period: Period) -> Iterator[Shown]:
    """Of every provider's live events, so that all are held against the same. The highest first."""
    events = providers.live_events().filter(
        revision__origin_time__gte=period.start, revision__origin_time__lt=period.end
    )
    for event in events.filter(readings__isnull=False).distinct().select_related("revision"):
        assert event.revision is not None
        quake = event.revision.assessment.earthquake
        readings = event.readings.filter(withdrawn_at=None, shows_tsunami=True)
        gauges: dict[str, Shown] = {}
        for reading in readings.select_related("arrival").order_by("-amplitude_m"):
            if not is_tsunameter(reading.measurement):
                origin = Origin(Mode.LIVE, quake.time, quake.latitude, quake.longitude)
                known = gauges.setdefault(reading.gauge, _from_reading(origin, reading))
                if known.wave.first is None and (arrival := getattr(reading, "arrival", None)):
                    first = (arrival.time - quake.time) / timedelta(minutes=1)
                    gauges[reading.gauge] = replace(known, wave=replace(known.wave, first=first))
        yield from gauges.values()


def _from_reading(origin: Origin, reading: GaugeReading) -> Shown:
    return Shown(
        origin=origin,
        gauge=reading.gauge,
        latitude=reading.latitude,
        longitude=reading.longitude,
        wave=Wave(height_m=reading.amplitude_m),
        source=phrase("in an accepted reading"),
    )
