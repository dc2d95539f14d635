"""Who has asked a provider for more than its notifications, and who came to read."""

from typing import Self

from django.db import models
from django.utils import timezone

from bulletins.models.bulletins import Bulletin
from bulletins.models.products import Series
from common.phrases import phrase
from common.records import Record
from contacts.models import Agency, Provider, User


class ArrangementQuerySet(models.QuerySet["Arrangement"]):
    def in_force(self) -> Self:
        return self.filter(ended_at=None)


class Arrangement(Record):
    """A bilateral agreement on exchange bulletins, or a NAVAREA coordinator's subscription."""

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="arrangements")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="arrangements")
    series = models.CharField(
        max_length=10,
        choices=[(Series.DIRECT, "Bilateral agreement"), (Series.NAVAREA, "NAVAREA subscription")],
    )
    basis = models.CharField(max_length=200, help_text="The agreement or request that it rests on.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    ended_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    ended_at = models.DateTimeField(null=True)

    objects = ArrangementQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["provider", "agency", "series"],
                condition=models.Q(ended_at=None),
                name="one_arrangement_in_force",
            ),
            models.CheckConstraint(condition=~models.Q(basis=""), name="arrangement_has_basis"),
        ]

    def __str__(self) -> str:
        return f"{self.get_series_display()} of {self.agency} with {self.provider}"


class Visit(Record):
    """The first time that somebody of an agency opened an exchange bulletin."""

    class Way(models.TextChoices):
        PAGE = "page", phrase("Web site")
        REST = "rest", "REST"

    bulletin = models.ForeignKey(Bulletin, models.PROTECT, related_name="visits")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="visits")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    way = models.CharField(max_length=4, choices=Way)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["bulletin", "agency"], name="first_visit_only"),
        ]

    def __str__(self) -> str:
        return f"{self.agency} opened {self.bulletin}"
