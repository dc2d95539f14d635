from typing import Self

from django.db import models
from django.utils import timezone

from bulletins.models.events import Event
from common.records import Record
from contacts.models import Agency, Country, User


class WarningStatusQuerySet(models.QuerySet["WarningStatus"]):
    def current(self) -> Self:
        """Each country's newest status. A report that arrives late does not displace it."""
        newest = WarningStatus.objects.filter(
            event=models.OuterRef("event"), country=models.OuterRef("country")
        ).order_by("-as_of", "-pk")
        return self.filter(pk=models.Subquery(newest.values("pk")[:1]))


class WarningStatus(Record):
    """What a country has told its own people about an event."""

    class Status(models.TextChoices):
        # In the order of their codes, 0 to 3.
        NO_THREAT = "no_threat", "No threat"
        WATCH = "watch", "Watch"
        WARNING = "warning", "Warning"
        ALL_CLEAR = "all_clear", "All clear"

    event = models.ForeignKey(Event, models.PROTECT, related_name="statuses")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status)
    as_of = models.DateTimeField(help_text="When the country took this status.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = WarningStatusQuerySet.as_manager()

    class Meta:
        ordering = ["as_of", "pk"]
        verbose_name_plural = "warning statuses"
        indexes = [models.Index(fields=["event", "country", "as_of"], name="statuses_in_order")]

    def __str__(self) -> str:
        return f"{self.country}: {self.get_status_display()}"

    @property
    def code(self) -> int:
        return self.Status.values.index(self.status)
