"""What a provider's performance is held against, and what other providers report of theirs."""

from django.db import models

from bulletins.earthquake import Earthquake
from contacts.models import Provider, User


class ReferenceQuake(models.Model):
    """An earthquake as the catalogue of the US Geological Survey has it."""

    code = models.CharField(max_length=60, blank=True, help_text="The catalogue's id, if any.")
    time = models.DateTimeField(db_index=True)
    latitude = models.FloatField()
    longitude = models.FloatField()
    depth_km = models.FloatField()
    magnitude = models.FloatField()
    region = models.CharField(max_length=200, blank=True)
    imported_at = models.DateTimeField(help_text="The last time.")

    class Meta:
        ordering = ["time"]

    def __str__(self) -> str:
        return f"M{self.magnitude:.1f} {self.region}"

    @property
    def earthquake(self) -> Earthquake:
        return Earthquake(
            id=self.code,
            time=self.time,
            latitude=self.latitude,
            longitude=self.longitude,
            depth_km=self.depth_km,
            magnitude=self.magnitude,
            region=self.region,
        )


class Observation(models.Model):
    """A tsunami at one gauge. Times are minutes after the origin, and any value may be unknown."""

    origin_time = models.DateTimeField(db_index=True)
    source_latitude = models.FloatField()
    source_longitude = models.FloatField()
    gauge = models.CharField(max_length=60)
    latitude = models.FloatField()
    longitude = models.FloatField()
    height_m = models.FloatField(null=True, help_text="The greatest amplitude.")
    first_minutes = models.FloatField(null=True, help_text="The first wave (O1).")
    significant_minutes = models.FloatField(null=True, help_text="The first of 0.1 m.")
    threshold_minutes = models.FloatField(null=True, help_text="The first at the threshold (O2).")
    imported_at = models.DateTimeField()

    class Meta:
        ordering = ["origin_time", "gauge"]

    def __str__(self) -> str:
        return self.gauge


class RecordStart(models.Model):
    """From when all of a provider's bulletins have gone through the portal."""

    provider = models.OneToOneField(Provider, models.CASCADE, related_name="+")
    since = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.provider} since {self.since:%Y-%m-%d}"


class ReportedYear(models.Model):
    """A provider's figures as its own report gives them. The portal cannot check them."""

    provider_name = models.CharField("provider", max_length=60)
    year = models.PositiveSmallIntegerField()
    source = models.CharField(max_length=200, help_text="The report that the figures come from.")
    figures = models.JSONField(help_text="By KPI: the value, and the per cent met or null.")
    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField()

    class Meta:
        ordering = ["provider_name"]
        constraints = [
            models.UniqueConstraint(fields=["provider_name", "year"], name="year_reported_once"),
        ]

    def __str__(self) -> str:
        return f"{self.provider_name}, {self.year}"
