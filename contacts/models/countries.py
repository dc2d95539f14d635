from typing import TYPE_CHECKING, Self

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from simple_history.models import HistoricalRecords

from common.phrases import phrase
from contacts.country_names import in_reader_language

if TYPE_CHECKING:
    from contacts.models.people import User


class Region(models.TextChoices):
    NEAMTWS = "neamtws", phrase("North-eastern Atlantic and Mediterranean (NEAMTWS)")
    IOTWMS = "iotwms", phrase("Indian Ocean (IOTWMS)")


class CountryQuerySet(models.QuerySet["Country"]):
    def managed_by(self, user: "User") -> Self:
        """The countries whose subscriptions and forecast points this user may change."""
        if user.is_secretariat:
            return self
        agency = user.agency if user.acts_for_agency else None
        if agency is None or not (agency.warns_its_country or agency.is_tnc):
            return self.none()
        return self.filter(agencies=agency)


class Country(models.Model):
    code = models.CharField(
        primary_key=True,
        max_length=2,
        validators=[
            RegexValidator(r"^[A-Z]{2}\Z", phrase("Give the two capital letters of ISO 3166."))
        ],
    )
    name = models.CharField(max_length=60, unique=True, help_text="As bulletins print it.")

    objects = CountryQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "countries"

    def __str__(self) -> str:
        return in_reader_language(self.name)


class ForecastPoint(models.Model):
    """A place on a country's coast for which bulletins give an arrival time."""

    class Origin(models.TextChoices):
        NOMINATED = "nominated", phrase("Nominated by the country")
        TOWN = "town", phrase("Coastal town, until the country nominates points")

    country = models.ForeignKey(Country, models.PROTECT, related_name="forecast_points")
    name = models.CharField(max_length=60)
    latitude = models.FloatField(validators=[MinValueValidator(-90), MaxValueValidator(90)])
    longitude = models.FloatField(validators=[MinValueValidator(-180), MaxValueValidator(180)])
    origin = models.CharField(max_length=12, choices=Origin, default=Origin.NOMINATED)

    history = HistoricalRecords()

    class Meta:
        ordering = ["country_id", "name"]
        constraints = [
            models.UniqueConstraint(fields=["country", "name"], name="one_point_per_name"),
            models.CheckConstraint(
                condition=models.Q(latitude__range=(-90, 90), longitude__range=(-180, 180)),
                name="point_is_on_earth",
            ),
        ]

    def __str__(self) -> str:
        return self.name


class CoastAttribution(models.Model):
    """The secretariat's choice of the country under which a stretch of coast is reported."""

    stretch = models.SlugField(max_length=80, unique=True)
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    changed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    changed_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"{self.stretch} under {self.country}"
