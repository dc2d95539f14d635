"""What goes out beside an exchange bulletin, in a region that has several series."""

import uuid
from functools import cached_property
from typing import Self

import msgspec
from django.db import models
from django.urls import reverse
from django.utils.text import capfirst

from bulletins.content import Kind
from bulletins.models.bulletins import Bulletin
from bulletins.models.events import Event
from bulletins.public_content import PublicContent
from common.modes import Mode
from common.phrases import phrase
from common.records import Record
from contacts.models import User
from dissemination.models import Message


class Series(models.TextChoices):
    PUBLIC = "public", phrase("public bulletin")
    NAVAREA = "navarea", phrase("NAVAREA bulletin")
    DIRECT = "direct", phrase("direct copy of bulletin")


class ProductQuerySet(models.QuerySet["Product"]):
    def public(self) -> Self:
        """The public series, of exercises too."""
        return self.filter(series=Series.PUBLIC)

    def published(self) -> Self:
        """What anybody may be shown as real."""
        return self.public().filter(event__mode=Mode.LIVE)

    def operated_by(self, user: User) -> Self:
        return self.filter(event__in=Event.objects.operated_by(user))

    def visible_to(self, user: User) -> Self:
        """With a sign-in: those who may read the exchange bulletins may read their companions."""
        return self.filter(event__in=Event.objects.visible_to(user))

    def for_lists(self) -> Self:
        return self.select_related("cancels", "cancellation", "issued_by")

    def standing(self) -> Self:
        """Neither a cancellation nor cancelled."""
        return self.filter(cancels=None, cancellation=None)


class Product(Record):
    """One issued text. It exists only once it is issued, and never changes."""

    reference = models.UUIDField(default=uuid.uuid4, unique=True, help_text="Its name outside.")
    event = models.ForeignKey(Event, models.PROTECT, related_name="products")
    bulletin = models.ForeignKey(
        Bulletin,
        models.PROTECT,
        related_name="products",
        help_text="The exchange bulletin that it went with, or that stood at the time.",
    )
    series = models.CharField(max_length=10, choices=Series)
    number = models.PositiveIntegerField(null=True, help_text="A cancellation has none.")
    kind = models.CharField(max_length=20, choices=Kind)
    headline = models.CharField(max_length=80)
    text = models.TextField()
    content_data = models.JSONField(null=True, help_text="What a public bulletin was worded from.")
    cap = models.TextField("CAP document", blank=True)
    cap_header = models.JSONField(null=True, help_text="A cap.document.Header.")
    message = models.OneToOneField(
        Message,
        models.PROTECT,
        null=True,
        related_name="product",
        help_text="Empty if it is on the web site alone.",
    )
    cancels = models.OneToOneField("self", models.PROTECT, null=True, related_name="cancellation")
    is_alone = models.BooleanField(
        default=False, help_text="It was issued for a change of national status."
    )
    issued_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    issued_at = models.DateTimeField()

    objects = ProductQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["event", "series", "number"], name="one_product_per_number"
            ),
            models.CheckConstraint(
                condition=models.Q(number__isnull=False, cancels=None)
                | models.Q(number=None, cancels__isnull=False),
                name="numbered_or_cancellation",
            ),
        ]

    def __str__(self) -> str:
        if self.cancels:
            return f"Cancellation of {self.cancels.name}"
        return capfirst(self.name)

    def get_absolute_url(self) -> str:
        """Its page for the provider, with the delivery board. The public site has its own."""
        return reverse("bulletins:product", args=[self.pk])

    @property
    def name(self) -> str:
        return f"{self.get_series_display()} {self.number}"

    @property
    def why_unsent(self) -> str:
        """For one that has no recipient."""
        if self.event.mode != Mode.LIVE:
            return str(phrase("Sent to nobody in this exercise"))
        return (
            str(phrase("On the web site only"))
            if self.series == Series.PUBLIC
            else str(phrase("No coordinator to send to"))
        )

    @cached_property
    def public_content(self) -> PublicContent:
        """In the public series only. A cancellation has that of what it cancels."""
        return msgspec.convert(self.content_data, PublicContent)
