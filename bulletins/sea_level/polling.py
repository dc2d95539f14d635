"""Fetching the samples of an event's nearest gauges from the IOC service."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from datetime import datetime, timedelta

from django.conf import settings

from bulletins.models import EventGauge
from bulletins.sea_level import samples, service
from bulletins.sea_level.periods import AFTER, BEFORE
from bulletins.sea_level.sample_files import Level

AT_ONCE = 6
LATE_SAMPLES = timedelta(minutes=90)  # Some stations send by satellite, once an hour.

Fetched = tuple[dict[str, list[Level]], list[str]]


def as_fetched(
    gauges: Sequence[EventGauge], origin: datetime, now: datetime
) -> Iterator[EventGauge]:
    """Yield every gauge as soon as its samples are stored, so that a slow one delays no other."""
    polled = [gauge for gauge in gauges if gauge.is_polled and settings.SEA_LEVEL_URL]
    if not polled:
        yield from gauges
        return
    end = min(now, origin + AFTER)
    with service.connect() as client, ThreadPoolExecutor(AT_ONCE, "sea level") as pool:

        def fetch(gauge: EventGauge) -> Fetched:
            levels, problems = {}, []
            for code in gauge.station.codes:
                until = gauge.fetched_until.get(code)
                start = datetime.fromisoformat(until) - LATE_SAMPLES if until else origin - BEFORE
                try:
                    levels[code] = service.fetch(client, settings.SEA_LEVEL_URL, code, start, end)
                except service.ServiceError as error:
                    problems.append(f"{code}: {error}")
            return levels, problems

        asked = {pool.submit(fetch, gauge): gauge for gauge in polled}
        yield from (gauge for gauge in gauges if gauge not in polled)
        for answered in as_completed(asked):
            _keep(asked[answered], answered.result(), end)
            yield asked[answered]


def _keep(gauge: EventGauge, fetched: Fetched, end: datetime) -> None:
    levels, problems = fetched
    for code, found in levels.items():
        samples.store(gauge.station, code, found)
    EventGauge.objects.filter(pk=gauge.pk).update(
        fetch_problem=" ".join(problems)[:300],
        fetched_until=gauge.fetched_until | dict.fromkeys(levels, end.isoformat()),
    )
