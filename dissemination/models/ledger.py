"""The delivery ledger: what was to be sent, to whom, and what became of it."""

import uuid
from datetime import datetime
from typing import Self

from django.db import models
from django.utils import timezone

from common.modes import Mode
from common.phrases import phrase
from common.records import Record
from contacts.channels import Channel
from contacts.models import Agency, User


class Message(Record):
    """One text for many recipients, frozen for every channel when it is queued."""

    mode = models.CharField(
        max_length=10, choices=Mode, blank=True, help_text="Empty for a notice."
    )
    sender = models.ForeignKey(
        Agency,
        models.PROTECT,
        null=True,
        related_name="messages",
        help_text="Empty for the portal itself.",
    )
    sender_details = models.JSONField(help_text="A channels.contract.Sender.")
    series = models.CharField(max_length=40, help_text="Messages of a series go out in order.")
    subject = models.CharField(max_length=200)
    text = models.TextField(help_text="As pages show it.")
    renditions = models.JSONField(help_text="For each channel, the list of parts to send.")
    translations = models.JSONField(
        default=dict, help_text="By language, a queueing.Translation. A bulletin has none."
    )
    enclosures = models.JSONField(default=list, help_text="Of channels.contract.Enclosure.")
    expires_at = models.DateTimeField(null=True, help_text="After this it is no longer sent.")
    asks_acknowledgement = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.subject


class State(models.TextChoices):
    QUEUED = "queued", phrase("Queued")
    SENDING = "sending", phrase("Sending")
    SENT = "sent", phrase("Sent")  # The next system took responsibility for it.
    DELIVERED = "delivered", phrase("Delivered")  # The recipient's own equipment confirmed it.
    FAILED = "failed", phrase("Failed")


OPEN_STATES = [State.QUEUED, State.SENDING]
SENT_STATES = [State.SENT, State.DELIVERED]


def is_failing(state: str, problem: str) -> bool:
    return state == State.FAILED or (bool(problem) and state in OPEN_STATES)


class DeliveryQuerySet(models.QuerySet["Delivery"]):
    def open(self) -> Self:
        return self.filter(state__in=OPEN_STATES)

    def due(self) -> Self:
        """Rows that wait for an attempt, and rows whose sender's lease has run out."""
        return self.open().filter(due_at__lte=timezone.now())

    def visible_to(self, user: User) -> Self:
        if user.is_secretariat:
            return self
        if user.agency_id is None:
            return self.none()
        return self.filter(
            models.Q(agency=user.agency_id) | models.Q(message__sender=user.agency_id)
        )

    def with_acknowledgement(self) -> Self:
        """Add ``acknowledged_at``. An agency acknowledges once, for all of its addresses."""
        acknowledgements = Acknowledgement.objects.filter(
            message=models.OuterRef("message"), agency=models.OuterRef("agency")
        )
        return self.annotate(acknowledged_at=models.Subquery(acknowledgements.values("created_at")))


class Delivery(models.Model):
    """One message's way to one address."""

    reference = models.UUIDField(
        default=uuid.uuid4, unique=True, help_text="The same on every attempt, to tell a repeat."
    )
    message = models.ForeignKey(Message, models.PROTECT, related_name="deliveries")
    channel = models.CharField(max_length=10, choices=Channel)
    agency = models.ForeignKey(
        Agency,
        models.PROTECT,
        null=True,
        related_name="deliveries",
        db_index=False,  # See ``indexes``.
        help_text="Empty for a network, and for a recipient on an agency's own list.",
    )
    address = models.CharField(max_length=254)
    own_link = models.CharField(
        max_length=300, db_default="", help_text="Where a recipient that is no agency acknowledges."
    )
    language = models.CharField(
        max_length=10, db_default="", help_text="Empty, unless it is sent a translation."
    )
    rank = models.PositiveSmallIntegerField(default=1)
    priority = models.PositiveSmallIntegerField(help_text="Lower goes first; then by id.")

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    attempts = models.PositiveIntegerField(default=0)
    queued_at = models.DateTimeField()
    due_at = models.DateTimeField(
        help_text="While queued, the time of the next attempt. While sending, the lease's end."
    )
    holder = models.UUIDField(null=True, help_text="The dispatcher that claimed it last.")
    claimed_at = models.DateTimeField(null=True)
    sent_at = models.DateTimeField(null=True)
    delivered_at = models.DateTimeField(null=True)
    problem = models.TextField(blank=True, help_text="Why the last attempt did not succeed.")

    objects = DeliveryQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "deliveries"
        indexes = [
            models.Index(
                fields=["channel", "priority", "id"],
                condition=models.Q(state__in=OPEN_STATES),
                name="open_deliveries",
            ),
            models.Index(fields=["agency", "message"], name="deliveries_by_agency"),
        ]

    def __str__(self) -> str:
        return str(
            phrase(
                "{channel} to {address}", channel=self.get_channel_display(), address=self.address
            )
        )

    @property
    def state_since(self) -> datetime:
        if self.state == State.QUEUED:
            return self.queued_at
        return self.delivered_at or self.sent_at or self.claimed_at or self.queued_at

    @property
    def is_failing(self) -> bool:
        return is_failing(self.state, self.problem)


class Attempt(Record):
    """A line in a delivery's log: a try at sending, a later report on it, or a resend."""

    class Outcome(models.TextChoices):
        SENT = "sent", phrase("Sent")
        DELIVERED = "delivered", phrase("Delivered")
        TEMPORARY = "temporary", phrase("Failed for now")
        PERMANENT = "permanent", phrase("Failed")
        LOST = "lost", phrase("Outcome unknown")
        RESENT = "resent", phrase("Queued again")

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="log")
    started_at = models.DateTimeField()
    finished_at = models.DateTimeField()
    outcome = models.CharField(max_length=10, choices=Outcome)
    detail = models.TextField(blank=True)
    part = models.PositiveSmallIntegerField(null=True, help_text="The part that a report is about.")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_outcome_display()


class Acknowledgement(Record):
    """A person at the agency has read the message."""

    message = models.ForeignKey(Message, models.PROTECT, related_name="acknowledgements")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="acknowledgements")
    delivery = models.ForeignKey(
        Delivery, models.PROTECT, null=True, related_name="+", help_text="Whose link was used."
    )
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["message", "agency"], name="acknowledged_once"),
        ]

    def __str__(self) -> str:
        return f"{self.agency} read {self.message}"


class Call(Record):
    """An operator's telephone call about a message."""

    message = models.ForeignKey(Message, models.PROTECT, related_name="calls")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    number = models.CharField(max_length=30)
    reached = models.BooleanField()
    note = models.CharField(max_length=200, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(phrase("Reached") if self.reached else phrase("No answer"))
