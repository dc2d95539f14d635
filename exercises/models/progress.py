"""What has been done and sent for a test."""

from django.db import models

from common.phrases import phrase
from contacts.models import Agency, User
from dissemination.models import Message
from exercises.models.communication_tests import CommunicationTest


class Tick(models.Model):
    """A step of the timeline is done: altogether, or by one agency."""

    test = models.ForeignKey(CommunicationTest, models.CASCADE, related_name="ticks")
    key = models.CharField(max_length=30, help_text="A timeline.StepKey.")
    agency = models.ForeignKey(Agency, models.CASCADE, null=True, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    done_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["test", "key", "agency"], name="agency_ticks_once"),
            models.UniqueConstraint(
                fields=["test", "key"], condition=models.Q(agency=None), name="ticked_once"
            ),
        ]

    def __str__(self) -> str:
        return self.key


class Letter(models.Model):
    """A mail about a test. Whoever got one knows its date."""

    class Kind(models.TextChoices):
        FIRST = "first_announcement", phrase("Announcement")
        LIST = "contact_list", phrase("Contact list")
        SECOND = "second_announcement", phrase("Second announcement")
        MOVED = "moved", phrase("New date")
        CANCELLED = "cancelled", phrase("Cancellation")

    test = models.ForeignKey(CommunicationTest, models.CASCADE, related_name="letters")
    kind = models.CharField(max_length=20, choices=Kind)
    message = models.OneToOneField(Message, models.PROTECT, related_name="letter")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_kind_display()
