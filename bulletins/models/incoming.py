from functools import cached_property
from typing import Self

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.incoming.identity import short_name
from bulletins.incoming.message import Message
from bulletins.models.events import Event
from common.modes import Mode
from common.phrases import phrase
from common.records import Record
from contacts.models import Agency, User


class ReceivedOriginal(Record):
    """The bytes as they were pasted, uploaded or posted. They may hold several messages."""

    data = models.BinaryField()

    def __str__(self) -> str:
        return f"Original {self.pk}"


class ReceivedMessageQuerySet(models.QuerySet["ReceivedMessage"]):
    def visible_to(self, user: User) -> Self:
        """Nothing proves where a pasted text came from, so it stays with the agency that got it."""
        return self.filter(agency=user.agency) if user.agency else self.none()

    def managed_by(self, user: User) -> Self:
        return self.visible_to(user) if user.acts_for_agency else self.none()


class ReceivedMessage(Record):
    """Another provider's message, as one agency received it."""

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="received_messages")
    original = models.ForeignKey(ReceivedOriginal, models.PROTECT, related_name="messages")
    text = models.TextField(blank=True, help_text="Without its envelope. Empty if it is no text.")
    message_data = models.JSONField(null=True, help_text="Null if it was not understood.")
    problem = models.TextField(blank=True, help_text="Why it was not understood.")
    mode = models.CharField(max_length=10, choices=Mode, blank=True)
    origin_time = models.DateTimeField(null=True)
    identity = models.CharField(max_length=64, help_text="Shared by a message's copies and parts.")
    fingerprint = models.CharField(max_length=64, help_text="Of all that this copy says.")
    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = ReceivedMessageQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["agency", "origin_time"])]
        constraints = [
            models.UniqueConstraint(
                fields=["agency", "identity", "fingerprint"], name="received_once"
            ),
        ]

    def __str__(self) -> str:
        if self.message is None:
            return str(phrase("A message that was not understood"))
        number = "" if self.message.number is None else f" {self.message.number:03}"
        return str(phrase("Message{number} from {provider}", number=number, provider=self.provider))

    def get_absolute_url(self) -> str:
        return reverse("bulletins:incoming:message", args=[self.pk])

    @cached_property
    def message(self) -> Message | None:
        return msgspec.convert(self.message_data, Message) if self.message_data else None

    @property
    def provider(self) -> str:
        return (self.message and short_name(self.message.provider)) or str(
            phrase("an unnamed provider")
        )


class MessagePlacement(models.Model):
    """A person's word that a message is, or is not, about an event. It overrules the match."""

    message = models.ForeignKey(ReceivedMessage, models.PROTECT, related_name="placements")
    event = models.ForeignKey(Event, models.PROTECT, related_name="+")
    attached = models.BooleanField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["message", "event"], name="placed_once")]

    def __str__(self) -> str:
        return f"{self.message} {'is' if self.attached else 'is not'} about {self.event}"
