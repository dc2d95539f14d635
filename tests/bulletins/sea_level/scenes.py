"""Stations near Samos, an earthquake two hours ago, and records of the sea since."""

from datetime import timedelta

from django.utils import timezone

from bulletins.models import SeaWatch, Station
from bulletins.sea_level import samples
from bulletins.sea_level.sample_files import Level
from bulletins.tasks import watch_gauges
from common.modes import Mode
from tests.bulletins.scenes import open_samos
from tests.forecast.sea_level.records import sea, with_waves

PLACES = {"kos": (36.9, 27.29), "syros": (37.44, 24.94), "varna": (43.19, 27.92)}


def station(code):
    latitude, longitude = PLACES[code]
    return Station.objects.create(
        name=code.title(),
        country_name="Greece",
        latitude=latitude,
        longitude=longitude,
        codes=[code],
    )


def earthquake(registry, mode=Mode.LIVE, ago=timedelta(hours=2)):
    return open_samos(registry, mode, time=timezone.now().replace(second=0, microsecond=0) - ago)


def levels(event, amplitude=0.4, sensor="rad"):
    """Waves of 20 minutes arrive an hour after the earthquake."""
    series = with_waves(sea(1, before=2, after=2, tide=0.2, noise=0.003), amplitude)
    origin = event.revision.origin_time
    return [
        Level(origin + timedelta(seconds=seconds), float(metres), sensor)
        for seconds, metres in zip(series.seconds, series.metres, strict=True)
    ]


def look():
    """Let a minute pass for the watches that are running, and have the worker take its turn."""
    SeaWatch.objects.filter(due_at__isnull=False).update(due_at=timezone.now())
    watch_gauges()


def watched(registry, amplitude=0.4):
    """The gauge of Kos, analysed."""
    event = earthquake(registry)
    samples.store(station("kos"), "kos", levels(event, amplitude))
    look()
    return event.gauges.get()
