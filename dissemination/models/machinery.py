"""The state of what does the sending."""

from django.db import models
from django.utils import timezone

from contacts.channels import Channel


class Lane(models.Model):
    """The right to send on a channel.

    One dispatcher holds it at a time. That keeps a relay's connection limit and the order of
    messages true however many machines run workers.
    """

    channel = models.CharField(primary_key=True, max_length=10, choices=Channel)
    holder = models.UUIDField(null=True)
    held_until = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.get_channel_display()


class Heartbeat(models.Model):
    """The last sign of life of the sweeper, of a worker, or of a channel's peer."""

    name = models.CharField(primary_key=True, max_length=30)
    seen_at = models.DateTimeField()
    seconds = models.FloatField(null=True, help_text="How long the round trip took.")
    problem = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.name
