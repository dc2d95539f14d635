"""Which stations an event's page shows, and when the wave is due at each."""

import hashlib
import logging
from collections.abc import Sequence
from datetime import timedelta
from itertools import islice

from django.db import transaction
from django.db.models import Exists, OuterRef

from bulletins.earthquake import Earthquake
from bulletins.models import EventGauge, Sample, SeaWatch, Station
from bulletins.sea_level.periods import AFTER, BEFORE
from forecast.basins import NEAM_BASINS
from forecast.coasts import locate
from forecast.geometry import distance_km

logger = logging.getLogger(__name__)

POLLED = 12  # The first to be reached, among…
CONSIDERED = 30  # …the nearest in the same sea.
MOST_WITH_SAMPLES = 40


def choose_gauges(watch: SeaWatch, earthquake: Earthquake) -> None:
    """Solves again only after a revision, or when other stations come into question."""
    from forecast import travel_times  # Brings in numba.

    span = earthquake.time - BEFORE, earthquake.time + AFTER
    recorded = Exists(Sample.objects.filter(station=OuterRef("pk"), time__range=span))
    reporting = set(Station.objects.filter(recorded))
    distances = {
        station: distance_km(earthquake.latitude, earthquake.longitude, *_place(station))
        for station in Station.objects.all()
    }
    by_distance = sorted(distances, key=distances.__getitem__)
    nearest = _in_its_sea(earthquake, by_distance, CONSIDERED)
    with_samples = [station for station in by_distance if station in reporting]
    with_samples = _in_its_sea(earthquake, with_samples, MOST_WITH_SAMPLES)
    stations = list(dict.fromkeys([*nearest, *with_samples]))
    basis = earthquake, [(each.pk, _place(each), each in reporting) for each in stations]
    plan = hashlib.sha256(repr(basis).encode()).hexdigest()
    if plan == watch.plan:
        return

    try:
        source = travel_times.Source(
            earthquake.latitude, earthquake.longitude, earthquake.magnitude
        )
        minutes = travel_times.minutes_to(source, [_place(station) for station in stations])
    except Exception:
        # Gauges in order of distance are far better than none. The next turn tries again.
        logger.exception("Arrival times at the stations failed for %s", earthquake)
        minutes, plan = [None] * len(stations), ""
    expected = {
        station: earthquake.time + timedelta(minutes=after)
        for station, after in zip(stations, minutes, strict=True)
        if after is not None
    }
    polled = sorted(nearest, key=lambda station: expected.get(station, span[1]))[:POLLED]
    shown = {*polled, *with_samples}
    with transaction.atomic():
        watch.event.gauges.exclude(station__in=shown).delete()
        for station in shown:
            values = {
                "distance_km": distances[station],
                "expected_at": expected.get(station),
                "is_polled": station in polled,
            }
            EventGauge.objects.update_or_create(event=watch.event, station=station, defaults=values)
        SeaWatch.objects.filter(pk=watch.pk).update(plan=plan)


def _in_its_sea(earthquake: Earthquake, stations: Sequence[Station], most: int) -> list[Station]:
    """The NEAM basins keep their tsunamis to themselves, and the other oceans share theirs."""
    home = locate(earthquake.latitude, earthquake.longitude).basin

    def is_exposed(station: Station) -> bool:
        basin = locate(*_place(station)).basin
        return basin == home or (basin not in NEAM_BASINS and home not in NEAM_BASINS)

    return list(islice(filter(is_exposed, stations), most))


def _place(station: Station) -> tuple[float, float]:
    return station.latitude, station.longitude
