from typing import TYPE_CHECKING, Self

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from simple_history.models import HistoricalRecords

from common import languages
from common.phrases import Words, phrase
from contacts.channels import Channel, normalise_address, rank_label
from contacts.models.countries import Country, Region

if TYPE_CHECKING:
    from contacts.models.people import User


class Function(models.TextChoices):
    """The functions that have a form, and a named contact."""

    TWFP = "twfp", phrase("Tsunami Warning Focal Point")
    TNC = "tnc", phrase("Tsunami National Contact")
    PROVIDER = "provider", phrase("Provider")


def short_name(acronym: str, country: Country | str | None) -> str:
    return f"{acronym} ({country})" if country else acronym


class AgencyQuerySet(models.QuerySet["Agency"]):
    def national_centres(self) -> Self:
        """Those that warn their own country. An observer does not, whatever else it is."""
        warns = models.Q(is_ntwc=True) | models.Q(is_twfp=True)
        return self.filter(warns, country__isnull=False, is_observer=False)

    def exchange_readers(self) -> Self:
        """Those that may see forecasts which are not for the public."""
        return self.national_centres() | self.filter(provider__isnull=False)

    def detailed_for(self, user: "User") -> Self:
        """The agencies whose addresses and contacts this user may see."""
        if user.is_secretariat:
            return self
        if user.agency is None:
            return self.none()
        allowed = models.Q(pk=user.agency_id)
        if user.agency.is_twfp:
            allowed |= models.Q(shares_details=True)
        if provider := user.provider:
            allowed |= models.Q(pk__in=provider.subscriptions.values("agency"))
        return self.filter(allowed)

    def managed_by(self, user: "User") -> Self:
        """The agencies for which this user may propose changes."""
        if user.is_secretariat:
            return self
        return (
            self.filter(pk=user.agency_id)
            if user.acts_for_agency and user.agency_id
            else self.none()
        )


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
    is_ntwc = models.BooleanField(phrase("National Tsunami Warning Centre"), default=False)
    is_twfp = models.BooleanField(phrase("Tsunami Warning Focal Point"), default=False)
    is_tnc = models.BooleanField(phrase("Tsunami National Contact"), default=False)
    is_civil_protection = models.BooleanField(phrase("Civil protection"), default=False)
    is_observer = models.BooleanField(phrase("Observer"), default=False)
    place = models.CharField(
        phrase("Place in the country"),
        max_length=100,
        blank=True,
        help_text="Only if the agency does not serve the whole coast: a remote island, say.",
    )
    has_gts = models.BooleanField(
        phrase("The agency is connected to the Global Telecommunication System (GTS)"),
        default=False,
    )
    shares_details = models.BooleanField(
        phrase("Other focal points may see these details"), default=False
    )
    comments = models.TextField(blank=True, max_length=2000)
    language = models.CharField(
        phrase("language"),
        max_length=10,
        choices=languages.offered,
        default=languages.ENGLISH,
        help_text=phrase(
            "Of the portal's own mails and SMS to duty addresses, to named contacts and to staff "
            "who have chosen none. Bulletins are always in English."
        ),
    )

    confirmed_at = models.DateTimeField(
        null=True, editable=False, help_text="When it last said that its details are right."
    )
    asked_at = models.DateTimeField(null=True, editable=False)

    objects = AgencyQuerySet.as_manager()
    history = HistoricalRecords(excluded_fields=["confirmed_at", "asked_at"])

    class Meta:
        ordering = ["country__name", "acronym"]
        verbose_name_plural = "agencies"
        constraints = [
            models.UniqueConstraint(fields=["country", "acronym"], name="one_agency_per_acronym"),
        ]

    def __str__(self) -> str:
        return short_name(self.acronym, self.country)

    def get_absolute_url(self) -> str:
        return reverse("contacts:agency", args=[self.pk])

    @property
    def forms(self) -> list[Function]:
        """The forms on which its details can be changed, the most fitting first."""
        national = [Function.TWFP, Function.TNC] if self.country_id else []
        if self.is_tnc and not self.is_twfp:
            national.reverse()
        if hasattr(self, "provider"):
            return [Function.PROVIDER, *national]
        return national or [Function.TWFP]

    @property
    def functions(self) -> list[str]:
        return [str(phrase("Provider"))] * hasattr(self, "provider") + self.national_functions

    @property
    def national_functions(self) -> list[str]:
        held: list[tuple[Words, bool]] = [
            ("NTWC", self.is_ntwc),
            ("TWFP", self.is_twfp),
            ("TNC", self.is_tnc),
            (phrase("Civil protection"), self.is_civil_protection),
            (phrase("Observer"), self.is_observer),
        ]
        return [str(name) for name, holds in held if holds]

    @property
    def warns_its_country(self) -> bool:
        """Both an NTWC and a focal point issue national warnings (Users Guide, table 2-2)."""
        return self.country_id is not None and (self.is_ntwc or self.is_twfp)

    @property
    def reads_exchange_bulletins(self) -> bool:
        """Whether it is among ``exchange_readers``."""
        return (self.warns_its_country and not self.is_observer) or hasattr(self, "provider")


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
    other_fax_numbers = models.JSONField(
        default=list, blank=True, help_text="Every other line that its faxes may come from."
    )
    fax_id = models.CharField("fax ID code", max_length=60, blank=True)
    gts_centre = models.CharField(
        "GTS location indicator", max_length=4, blank=True, help_text="CCCC in a heading."
    )
    wis2_centre = models.CharField("WIS2 centre identifier", max_length=60, blank=True)
    needs_second_person = models.BooleanField(
        phrase("Live bulletins need a second person"),
        default=False,
        help_text=phrase("An operator who is alone can still issue, and must then give a reason."),
    )
    acknowledge_within = models.PositiveSmallIntegerField(
        phrase("Minutes to acknowledge"),
        default=10,
        help_text=phrase("After this, a silent country under alert rises to the top of the board."),
    )

    history = HistoricalRecords()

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
    rank = models.PositiveSmallIntegerField(default=1, help_text="1 is the channel's primary.")
    preference = models.PositiveSmallIntegerField(
        default=100, editable=False, help_text="Its place on the form, among all channels."
    )
    confirmed_at = models.DateTimeField(
        null=True, editable=False, help_text="When someone showed that it reaches them."
    )
    asked_at = models.DateTimeField(null=True, editable=False)

    history = HistoricalRecords(excluded_fields=["confirmed_at", "asked_at"])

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
        return str(rank_label(self.rank))


class ContactPerson(models.Model):
    """The officer in charge of one of an agency's functions. Bulletins do not go here."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="contact_people")
    function = models.CharField(max_length=10, choices=Function)
    name = models.CharField(max_length=120, blank=True)
    position = models.CharField(max_length=120, blank=True)
    telephone = models.CharField(max_length=30, blank=True)
    fax = models.CharField(max_length=30, blank=True)
    mobile = models.CharField(max_length=30, blank=True)
    email = models.EmailField("e-mail", blank=True)
    postal_address = models.TextField(blank=True, max_length=400)

    history = HistoricalRecords()

    class Meta:
        ordering = ["agency_id", "-function"]
        constraints = [
            models.UniqueConstraint(fields=["agency", "function"], name="one_contact_per_function"),
        ]

    def __str__(self) -> str:
        return self.name or self.position


class Subscription(models.Model):
    """An agency's wish to receive a provider's bulletins, at all of its addresses."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="subscriptions")
    provider = models.ForeignKey(Provider, models.PROTECT, related_name="subscriptions")

    history = HistoricalRecords()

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
