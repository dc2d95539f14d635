from typing import Self

from django.db import models
from django.utils import timezone

from bulletins.models.events import Event
from common.phrases import phrase
from common.records import Record
from contacts.models import Agency, Country, User


class WarningStatusQuerySet(models.QuerySet["WarningStatus"]):
    def current(self) -> Self:
        """Each country's newest status. A report that arrives late does not displace it."""
        return self.filter(standing__isnull=False)


class WarningStatus(Record):
    """What a country has told its own people about an event."""

    class Status(models.TextChoices):
        # In the order of their codes, 0 to 3.
        NO_THREAT = "no_threat", phrase("No threat")
        WATCH = "watch", phrase("Watch")
        WARNING = "warning", phrase("Warning")
        ALL_CLEAR = "all_clear", phrase("All clear")

    event = models.ForeignKey(Event, models.PROTECT, related_name="statuses")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status)
    as_of = models.DateTimeField(help_text="When the country took this status.")
    stated_at = models.DateTimeField(null=True, help_text="The report's own time, as it was sent.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = WarningStatusQuerySet.as_manager()

    class Meta:
        ordering = ["as_of", "pk"]
        verbose_name_plural = "warning statuses"
        indexes = [
            models.Index(fields=["event", "country", "as_of"], name="statuses_in_order"),
            models.Index(fields=["event", "stated_at"], name="statuses_by_own_time"),
        ]

    def __str__(self) -> str:
        return str(
            phrase("{country}: {status}", country=self.country, status=self.get_status_display())
        )

    @property
    def code(self) -> int:
        return self.Status.values.index(self.status)

    @property
    def stands(self) -> bool:
        """Whether it is the country's status in force."""
        return hasattr(self, "standing")


class StandingStatus(models.Model):
    """Points at a country's report in force. Its lock puts that country's reports in a row."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="standing_statuses")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    report = models.OneToOneField(WarningStatus, models.PROTECT, related_name="standing")
    since = models.DateTimeField(help_text="When the country took it. A repeat leaves this.")
    changed_at = models.DateTimeField(help_text="When the portal learnt of the last change.")
    waiting_since = models.DateTimeField(
        null=True, db_index=True, help_text="The first change that no public bulletin has carried."
    )

    class Meta:
        verbose_name_plural = "standing statuses"
        constraints = [
            models.UniqueConstraint(fields=["event", "country"], name="one_status_per_country"),
        ]

    def __str__(self) -> str:
        return str(self.report)
