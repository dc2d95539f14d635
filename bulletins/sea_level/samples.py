"""Storing samples once each, and pruning those that belong to no event."""

from collections.abc import Sequence
from datetime import datetime

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils import timezone

from bulletins.models import EventGauge, Sample, SeaWatch, Station
from bulletins.quakes.checks import CLOCK_TOLERANCE
from bulletins.sea_level.periods import AFTER, BEFORE, KEPT
from bulletins.sea_level.sample_files import Level
from common import audit
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.models import User

FIRST_YEAR = 1800


@transaction.atomic
def submit(code: str, levels: Sequence[Level], user: User, *, file_name: str = "") -> int:
    """Take a file's or a program's samples, and return how many were new."""
    station = Station.objects.by_code().get(code.lower())
    if station is None:
        raise InputError(
            phrase("No station has the code {code}. Import it first.", code=quoted(code))
        )
    now = timezone.now()
    first, last = min(level.time for level in levels), max(level.time for level in levels)
    if last > now + CLOCK_TOLERANCE:
        raise InputError(
            phrase("The sample of {last} is in the future. Check that it is UTC.", last=utc(last))
        )
    if first.year < FIRST_YEAR:
        raise InputError(phrase("The year {year} is too long ago for a sample.", year=first.year))
    added = store(station, code, levels)
    if added:
        # A watch that is running will see them at its next turn.
        concerned = {"event__revision__origin_time__range": (first - AFTER, last + BEFORE)}
        SeaWatch.objects.filter(due_at=None, **concerned).update(due_at=now)
    # A program may send every minute for years, which would drown the audit log.
    if file_name:
        audit.record(user, "sea-level.uploaded", station, detail=f"{file_name}: {added} new")
    return added


def store(station: Station, code: str, levels: Sequence[Level]) -> int:
    """The first value for a sensor and time stands."""
    fresh: dict[tuple[datetime, str], float] = {}
    for level in levels:
        if level.is_sea_level:
            fresh.setdefault((level.time, f"{code.lower()} {level.sensor}".strip()), level.metres)
    if not fresh:
        return 0
    span = min(fresh)[0], max(fresh)[0]
    for key in station.samples.filter(time__range=span).values_list("time", "sensor"):
        fresh.pop(key, None)
    Sample.objects.bulk_create(
        (
            Sample(station=station, time=time, sensor=sensor, level_m=metres)
            for (time, sensor), metres in fresh.items()
        ),
        batch_size=2000,
        ignore_conflicts=True,
    )
    return len(fresh)


def prune(now: datetime) -> int:
    # An event whose turn is still to come may be about to claim old samples.
    due = SeaWatch.objects.filter(due_at__isnull=False)
    near = {
        "event__revision__origin_time__gte": OuterRef("time") - AFTER,
        "event__revision__origin_time__lte": OuterRef("time") + BEFORE,
    }
    shown = EventGauge.objects.filter(station=OuterRef("station"), **near)
    old = Sample.objects.filter(time__lt=now - KEPT)
    return old.exclude(Exists(shown)).exclude(Exists(due.filter(**near))).delete()[0]
