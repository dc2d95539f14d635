from typing import TYPE_CHECKING, Self

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse

from contacts.channels import Channel, normalise_address
from contacts.models.countries import Country, Region

if TYPE_CHECKING:
    from contacts.models.people import User


class AgencyQuerySet(models.QuerySet["Agency"]):
    def detailed_for(self, user: "User") -> Self:
        """The agencies whose addresses and people this user may see."""
        if user.is_secretariat:
            return self
        own = models.Q(pk=user.agency_id)
        if provider := user.provider:
            return self.filter(own | models.Q(pk__in=provider.subscriptions.values("agency")))
        return self.filter(own)


class Agency(models.Model):
    country = models.ForeignKey(
        Country,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="agencies",
        help_text="Empty for an international body.",
    )
    acronym = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    is_ntwc = models.BooleanField("National Tsunami Warning Centre", default=False)
    is_twfp = models.BooleanField("Tsunami Warning Focal Point", default=False)
    is_tnc = models.BooleanField("Tsunami National Contact", default=False)
    is_civil_protection = models.BooleanField("Civil protection", default=False)
    is_observer = models.BooleanField("Observer", default=False)

    objects = AgencyQuerySet.as_manager()

    class Meta:
        ordering = ["country__name", "acronym"]
        verbose_name_plural = "agencies"
        constraints = [
            models.UniqueConstraint(fields=["country", "acronym"], name="one_agency_per_acronym"),
        ]

    def __str__(self) -> str:
        return f"{self.acronym} ({self.country})" if self.country else self.acronym

    def get_absolute_url(self) -> str:
        return reverse("contacts:agency", args=[self.pk])

    @property
    def functions(self) -> list[str]:
        held = {
            "Provider": hasattr(self, "provider"),
            "NTWC": self.is_ntwc,
            "TWFP": self.is_twfp,
            "TNC": self.is_tnc,
            "Civil protection": self.is_civil_protection,
            "Observer": self.is_observer,
        }
        return [name for name, holds in held.items() if holds]

    @property
    def warns_its_country(self) -> bool:
        """Both an NTWC and a focal point issue national warnings (Users Guide, table 2-2)."""
        return self.country_id is not None and (self.is_ntwc or self.is_twfp)


class Provider(models.Model):
    """An agency that issues bulletins for a region, and how it signs them."""

    agency = models.OneToOneField(Agency, models.PROTECT, related_name="provider")
    region = models.CharField(max_length=10, choices=Region)
    bulletin_name = models.CharField(
        max_length=69, help_text="The second line of a bulletin: NEAM XXX TSUNAMI WATCH PROVIDER."
    )
    sender_email = models.EmailField("sending address")
    reply_email = models.EmailField("reply address")
    fax_number = models.CharField(max_length=30, blank=True)
    gts_centre = models.CharField(
        "GTS location indicator", max_length=4, blank=True, help_text="CCCC in a heading."
    )
    wis2_centre = models.CharField("WIS2 centre identifier", max_length=60, blank=True)
    needs_second_person = models.BooleanField(
        "Live bulletins need a second person",
        default=False,
        help_text="An operator who is alone can still issue, and must then give a reason.",
    )
    acknowledge_within = models.PositiveSmallIntegerField(
        "Minutes to acknowledge",
        default=10,
        help_text="After this, a silent country under alert rises to the top of the board.",
    )

    def __str__(self) -> str:
        return self.agency.acronym

    def clean(self) -> None:
        own = {"fax_number": Channel.FAX, "gts_centre": Channel.GTS, "wis2_centre": Channel.MQTT}
        for field, channel in own.items():
            if typed := getattr(self, field):
                setattr(self, field, _normalised(field, channel, typed))


class Address(models.Model):
    agency = models.ForeignKey(Agency, models.CASCADE, related_name="addresses")
    channel = models.CharField(max_length=10, choices=Channel)
    value = models.CharField("address", max_length=254)
    rank = models.PositiveSmallIntegerField(default=1, help_text="1 is the primary address.")

    class Meta:
        ordering = ["agency_id", "channel", "rank", "pk"]
        verbose_name_plural = "addresses"
        constraints = [
            models.UniqueConstraint(fields=["agency", "channel", "value"], name="address_once"),
            models.CheckConstraint(condition=models.Q(rank__gte=1), name="ranks_start_at_one"),
        ]

    def __str__(self) -> str:
        return self.value

    def clean(self) -> None:
        if self.channel in Channel.values and self.value:
            country = self.agency.country_id if hasattr(self, "agency") else None
            self.value = _normalised("value", self.channel, self.value, country)

    @property
    def rank_label(self) -> str:
        return "Primary" if self.rank == 1 else f"Alternate {self.rank - 1}"


class Subscription(models.Model):
    """An agency's wish to receive a provider's bulletins, at all of its addresses."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="subscriptions")
    provider = models.ForeignKey(Provider, models.PROTECT, related_name="subscriptions")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["agency", "provider"], name="subscribed_once"),
        ]

    def __str__(self) -> str:
        return f"{self.agency} to {self.provider}"


def _normalised(field: str, channel: str, typed: str, country: str | None = None) -> str:
    try:
        return normalise_address(channel, typed, country)
    except ValidationError as error:
        raise ValidationError({field: error}) from None
