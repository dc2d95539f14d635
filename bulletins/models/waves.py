from functools import cached_property
from typing import Self

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.models.events import Event, Revision
from bulletins.waves.sites import Site, SiteHeights
from common.jobs import Job, one_runs
from common.models import Attachment
from common.phrases import phrase
from common.records import Record
from contacts.models import Provider, User
from forecast.waves.terms import Mechanism


class WaveForecast(Record):
    """Heights at some sites, from any model. It knows no event, so a scenario can keep one too."""

    own_model = models.CharField(
        max_length=100, blank=True, help_text="The centre's model. Empty for the built-in one."
    )
    source = models.TextField(blank=True, help_text="The rupture that was simulated.")
    depths = models.TextField(blank=True, help_text="The bathymetry and the grid.")
    threshold_m = models.FloatField(help_text="What T2 and T4 refer to.")
    rows_data = models.JSONField()
    peaks = models.OneToOneField(
        Attachment, models.PROTECT, null=True, related_name="+", help_text="A Raster, in metres."
    )
    picture = models.OneToOneField(Attachment, models.PROTECT, null=True, related_name="+")
    picture_bounds = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"{self.own_model}, imported" if self.own_model else "Built-in model"

    @cached_property
    def rows(self) -> list[SiteHeights]:
        return msgspec.convert(self.rows_data, list[SiteHeights])

    @cached_property
    def highest_first(self) -> list[SiteHeights]:
        return sorted(self.rows, key=lambda row: -(row.heights.max_beach or 0))

    @cached_property
    def threatened(self) -> list[SiteHeights]:
        return [row for row in self.highest_first if row.exceeds(self.threshold_m)]


class WaveRunQuerySet(models.QuerySet["WaveRun"]):
    def operated_by(self, user: User) -> Self:
        return self.filter(revision__event__in=Event.objects.operated_by(user))

    def of(self, event: Event) -> Self:
        return self.filter(revision__event=event)

    def unfinished(self) -> Self:
        return self.filter(state__in=[WaveRun.State.WAITING, WaveRun.State.RUNNING])

    def for_lists(self) -> Self:
        return self.select_related("forecast", "requested_by", "revision__event").defer(
            "sites_data",
            "forecast__rows_data",
            *(f"revision__{column}" for column in ("assessment_data", "isochrones", "matrix")),
        )


class WaveRun(Job):
    """The wish for a revision's heights, or an import of them. The row is the queue."""

    class State(models.TextChoices):
        """Those of any job, and one more."""

        WAITING = "waiting", phrase("Waiting")
        RUNNING = "running", phrase("Running")
        DONE = "done", phrase("Done")
        FAILED = "failed", phrase("Failed")
        WITHDRAWN = "withdrawn", phrase("Withdrawn")

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="wave_runs")
    mechanism_data = models.JSONField(null=True, help_text="Empty for the worst case.")
    sites_data = models.JSONField(default=list)
    is_for_zones = models.BooleanField(
        default=False, help_text="Its sites are the coasts of the Coastal Forecast Zones."
    )
    requested_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    requested_at = models.DateTimeField(default=timezone.now)

    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    percent = models.PositiveSmallIntegerField(default=0)
    problem = models.TextField(blank=True)
    forecast = models.OneToOneField(WaveForecast, models.PROTECT, null=True, related_name="+")

    objects = WaveRunQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            # A run takes every core, so a second would gain nothing.
            one_runs("one_wave_run_runs"),
        ]

    def __str__(self) -> str:
        if self.is_import:
            return str(self.forecast)
        return f"Built-in model, {self.mechanism or 'worst case'}"

    def get_absolute_url(self) -> str:
        return f"{reverse('bulletins:waves:page', args=[self.revision.event_id])}?run={self.pk}"

    @property
    def mechanism(self) -> Mechanism | None:
        return Mechanism(**self.mechanism_data) if self.mechanism_data else None

    @property
    def sites(self) -> list[Site]:
        return msgspec.convert(self.sites_data, list[Site])

    @property
    def is_import(self) -> bool:
        return bool(self.forecast and self.forecast.own_model)

    @property
    def is_unfinished(self) -> bool:
        return self.state in (self.State.WAITING, self.State.RUNNING)

    @property
    def is_outdated(self) -> bool:
        return self.revision_id != self.revision.event.revision_id


class Bathymetry(models.Model):
    """A provider's own depths. Where two overlap, the newer stands."""

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="bathymetries")
    name = models.CharField(max_length=100)
    extent = models.CharField(max_length=100)
    depths = models.OneToOneField(
        Attachment, models.PROTECT, related_name="+", help_text="A Raster, in metres of water."
    )
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "bathymetries"

    def __str__(self) -> str:
        return self.name
