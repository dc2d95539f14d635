from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models

from common.phrases import phrase
from contacts.models import Provider

# The Service Definition gives each of its three providers an even number and the next odd one.
AGREED_NUMBERS = {"DEMS": 20, "WIIX": 22, "AMMC": 24}

_heading = RegexValidator(
    r"^WE[A-Z]{2}\d\d\Z", phrase("Write it like WEIO20: WE, two capitals, two digits.")
)


class ServiceProfileManager(models.Manager["ServiceProfile"]):
    def of(self, provider: Provider) -> "ServiceProfile":
        return self.filter(provider=provider).first() or ServiceProfile(provider=provider)


class ServiceProfile(models.Model):
    """What an Indian Ocean provider's products say of it, and under which names they travel."""

    provider = models.OneToOneField(Provider, models.CASCADE, related_name="+")
    service_name = models.CharField(
        phrase("service name"),
        max_length=30,
        blank=True,
        help_text=phrase("What follows IOTWMS-TSP. By default, your acronym."),
    )
    contact = models.TextField(
        phrase("contact block"),
        max_length=800,
        blank=True,
        help_text=phrase(
            "Line by line, as bulletins print it. By default, your name, fax and mailbox."
        ),
    )
    exchange_url = models.URLField(
        phrase("web address for national centres"),
        blank=True,
        help_text=phrase("By default, this portal."),
    )
    public_url = models.URLField(
        phrase("public web address"),
        blank=True,
        help_text=phrase("By default, this portal's public site."),
    )
    status_url = models.URLField(
        phrase("web address of the national statuses"),
        blank=True,
        help_text=phrase("By default, this portal's public site."),
    )
    notification_heading = models.CharField(
        phrase("GTS heading of notifications"), max_length=6, blank=True, validators=[_heading]
    )
    public_heading = models.CharField(
        phrase("GTS heading of public bulletins"), max_length=6, blank=True, validators=[_heading]
    )
    public_list = models.EmailField(
        phrase("address of the IOC public list"),
        blank=True,
        help_text=phrase("Only live messages go there, and only those that go on the GTS."),
    )
    others = models.JSONField(default=list, help_text="Each a content.OtherProvider.")
    other_systems = models.TextField(
        phrase("warning systems outside the Indian Ocean"),
        max_length=1500,
        blank=True,
        help_text=phrase("The last section of a public bulletin. By default, their names alone."),
    )

    objects = ServiceProfileManager()

    def __str__(self) -> str:
        return f"Service profile of {self.provider}"

    def clean(self) -> None:
        if self.notification_designators == self.public_designators:
            raise ValidationError(
                phrase("Notifications and public bulletins need different GTS headings.")
            )

    @property
    def notification_designators(self) -> str:
        return self.notification_heading or f"WEIO{self._agreed_number}"

    @property
    def public_designators(self) -> str:
        return self.public_heading or f"WEIO{self._agreed_number + 1}"

    @property
    def _agreed_number(self) -> int:
        return AGREED_NUMBERS.get(self.provider.gts_centre, min(AGREED_NUMBERS.values()))
