import uuid
from functools import cached_property
from typing import Self

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.models.bulletins import Bulletin
from bulletins.models.events import Event, Revision
from bulletins.models.waves import WaveRun
from bulletins.zones.terms import Figures, Outline, Zone
from common.models import Attachment
from common.phrases import phrase
from common.records import Record
from contacts.models import Country, User


class ZoneVersion(Record):
    """The Coastal Forecast Zones that all providers share, as they stood from some time on."""

    number = models.PositiveIntegerField(
        null=True, unique=True, help_text="Empty for the approximate zones that are shipped."
    )
    shipped_digest = models.CharField(
        max_length=64, blank=True, help_text="Tells one release's zones from another's."
    )
    note = models.TextField(max_length=2000, blank=True, help_text="What changed, and why.")
    zones_data = models.JSONField(help_text="In the order of the shapefile's records.")
    id_column = models.CharField(
        max_length=20, blank=True, help_text="Of the imported file. Providers' DBFs may use it too."
    )
    shapes = models.OneToOneField(
        Attachment, models.PROTECT, related_name="+", help_text="Each zone's Outline, as JSON."
    )
    created_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["shipped_digest"], condition=models.Q(number=None), name="shipped_once"
            ),
        ]

    def __str__(self) -> str:
        if self.is_approximate:
            return str(phrase("Approximate zones"))
        return str(phrase("Zones, version {number}", number=self.number))

    def get_absolute_url(self) -> str:
        return reverse("bulletins:zones:version", args=[self.pk])

    @property
    def is_approximate(self) -> bool:
        return self.number is None

    @cached_property
    def zones(self) -> list[Zone]:
        return msgspec.convert(self.zones_data, list[Zone])

    @cached_property
    def outlines(self) -> list[Outline]:
        return msgspec.json.decode(bytes(self.shapes.content), type=list[Outline])


class Threshold(Record):
    """A country's choice of the height at which it counts as threatened. The newest stands."""

    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    metres = models.FloatField()
    reason = models.CharField(max_length=300, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(condition=models.Q(metres__gt=0), name="threshold_is_positive"),
        ]

    def __str__(self) -> str:
        return f"{self.country}: {self.metres:g} m"


class ZoneFigures(Record):
    """A model's figures for the zones of one version."""

    version = models.ForeignKey(ZoneVersion, models.PROTECT, related_name="+")
    figures_data = models.JSONField(help_text="By zone id. A zone left out was not assessed.")
    thresholds = models.JSONField(
        default=dict, help_text="Those nominated at an import, to which its T2 and T4 refer."
    )
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    created_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @cached_property
    def figures(self) -> dict[str, Figures]:
        return msgspec.convert(self.figures_data, dict[str, Figures])


class ZoneForecastQuerySet(models.QuerySet["ZoneForecast"]):
    def operated_by(self, user: User) -> Self:
        return self.filter(revision__event__in=Event.objects.operated_by(user))

    def of(self, event: Event) -> Self:
        return self.filter(revision__event=event)

    def standing(self) -> Self:
        """The best first: the latest revision decides, and for it the provider's own model."""
        is_built_in = models.Q(own_model="")
        return self.filter(withdrawn_at=None).order_by(
            "-revision_id", models.Case(models.When(is_built_in, then=1), default=0), "-pk"
        )


class ZoneForecast(ZoneFigures):
    """A provider's threat assessment for one revision of an earthquake."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="zone_forecasts")
    own_model = models.CharField(
        max_length=100, blank=True, help_text="The provider's model. Empty for the built-in one."
    )
    run = models.OneToOneField(WaveRun, models.PROTECT, null=True, related_name="zone_forecast")
    notes = models.JSONField(default=list, help_text="What was doubtful in an imported file.")

    objects = ZoneForecastQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return str(self.run or f"{self.own_model}, imported")


class OutsideForecast(ZoneFigures):
    """The DBF of a provider that does not use this portal, kept for comparison alone."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="outside_forecasts")
    provider_name = models.CharField(max_length=60)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.provider_name


class IssuedForecastQuerySet(models.QuerySet["IssuedForecast"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(bulletin__in=Bulletin.objects.visible_to(user))

    def with_forecast(self) -> Self:
        return self.select_related("forecast__revision", "forecast__version")


class IssuedForecast(Record):
    """The forecast and the thresholds with which a bulletin went out, and its DBF."""

    bulletin = models.OneToOneField(
        Bulletin, models.PROTECT, primary_key=True, related_name="issued_forecast"
    )
    forecast = models.ForeignKey(ZoneForecast, models.PROTECT, related_name="issues")
    further = models.ManyToManyField(
        ZoneForecast, related_name="+", help_text="Those of the series' later earthquakes."
    )
    thresholds = models.JSONField(help_text="Metres, by the code of each country that chose.")
    dbf = models.OneToOneField(Attachment, models.PROTECT, related_name="+")

    objects = IssuedForecastQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Zones of {self.bulletin}"


class HeldUpload(models.Model):
    """A file between its preview and its import. It is too large for the page to carry."""

    token = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    content = models.BinaryField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.token)
