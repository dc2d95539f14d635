"""What an Indian Ocean event is called, and the further earthquakes in its bulletins."""

from django.db import models
from django.utils import timezone

from bulletins.content import Relation
from bulletins.models.events import Event
from common.modes import Mode
from contacts.models import Provider, User

LONGEST_NAME = 80


class EventName(models.Model):
    """An event's place in its region and year. The number stays taken when it is renamed."""

    event = models.OneToOneField(Event, models.PROTECT, related_name="naming")
    provider = models.ForeignKey(Provider, models.PROTECT, related_name="+")
    mode = models.CharField(max_length=10, choices=Mode)
    region = models.CharField(max_length=60, help_text="The Flinn-Engdahl region.")
    year = models.PositiveSmallIntegerField()
    sequence = models.PositiveIntegerField()
    name = models.CharField(max_length=LONGEST_NAME)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["provider", "mode", "region", "year", "sequence"], name="number_given_once"
            ),
            models.UniqueConstraint(fields=["provider", "mode", "name"], name="name_given_once"),
        ]

    def __str__(self) -> str:
        return self.name


class Joining(models.Model):
    """An earthquake that has no bulletins of its own, because another event's tell of it."""

    event = models.OneToOneField(Event, models.PROTECT, related_name="joining")
    series = models.ForeignKey(Event, models.PROTECT, related_name="further")
    relation = models.CharField(max_length=12, choices=Relation)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.get_relation_display()}: {self.event}"
