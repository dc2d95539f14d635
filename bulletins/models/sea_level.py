from datetime import datetime
from functools import cached_property
from typing import Self

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.models.events import Event, GaugeReading
from bulletins.sea_level.findings import Finding, reading_name
from common.records import Record


class StationQuerySet(models.QuerySet["Station"]):
    def by_code(self) -> dict[str, "Station"]:
        """By each of their codes, in lower case."""
        return {code.lower(): station for station in self for code in station.codes}


class Station(models.Model):
    """A place with one or more sea-level gauges. All providers share the list."""

    name = models.CharField(max_length=48)
    country_name = models.CharField("country", max_length=60)
    latitude = models.FloatField()
    longitude = models.FloatField()
    codes = models.JSONField(help_text="Its gauges' codes at the IOC sea-level service.")

    objects = StationQuerySet.as_manager()

    class Meta:
        ordering = ["country_name", "name", "pk"]

    def __str__(self) -> str:
        return self.name


class Sample(models.Model):
    """One level from one sensor, as it came. Simulated levels are never stored."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="samples", db_index=False)
    time = models.DateTimeField(db_index=True)
    sensor = models.CharField(max_length=40, help_text="The gauge's code and the sensor's name.")
    level_m = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station", "time", "sensor"], name="sample_once"),
        ]

    def __str__(self) -> str:
        return f"{self.sensor}, {self.time:%Y-%m-%d %H:%M}"


class SeaWatch(models.Model):
    """When an event's gauges are to be looked at next. A worker claims it by moving that time."""

    event = models.OneToOneField(Event, models.CASCADE, related_name="sea_watch")
    due_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    plan = models.CharField(
        max_length=64, help_text="A digest of what the gauges were chosen from."
    )

    def __str__(self) -> str:
        return f"Sea level for event {self.event_id}"


class EventGaugeQuerySet(models.QuerySet["EventGauge"]):
    def in_order_of_arrival(self) -> Self:
        expected = models.F("expected_at").asc(nulls_last=True)
        return self.select_related("station").order_by(expected, "distance_km", "pk")


class EventGauge(models.Model):
    """A station as one event sees it. Pages only read this: a worker does the analysis."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="gauges")
    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    distance_km = models.FloatField()
    expected_at = models.DateTimeField(null=True)
    is_polled = models.BooleanField(default=False)
    fetched_until = models.JSONField(default=dict, help_text="By code, in ISO 8601.")
    fetch_problem = models.CharField(max_length=300, blank=True)
    finding_data = models.JSONField(null=True)

    objects = EventGaugeQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["event", "station"], name="gauge_once")]

    def __str__(self) -> str:
        return self.station.name

    def get_absolute_url(self) -> str:
        return reverse("bulletins:sea-level:gauge", args=[self.event_id, self.station_id])

    @cached_property
    def finding(self) -> Finding | None:
        return msgspec.convert(self.finding_data, Finding) if self.finding_data else None

    @property
    def analysed_at(self) -> datetime | None:
        return self.finding.analysed_at if self.finding else None

    @property
    def bulletin_name(self) -> str:
        is_simulated = self.finding is not None and self.finding.is_simulated
        return reading_name(self.station.name, is_simulated=is_simulated)


class ObservedArrival(Record):
    """When the first wave came, as the operator accepted it along with a reading."""

    reading = models.OneToOneField(GaugeReading, models.PROTECT, related_name="arrival")
    time = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.reading.gauge}, {self.time:%H:%M}"
