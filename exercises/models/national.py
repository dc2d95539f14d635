"""Phase B: a country's own schedule for a scenario, and its log of actions."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from common.phrases import phrase
from common.records import Record
from contacts.models import Agency, Country, User
from exercises.models.schedules import EARLIEST, LATEST, Run, offset
from exercises.models.wave_exercises import Scenario


class NationalEntry(models.Model):
    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="national_entries")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    minutes = models.IntegerField(
        phrase("minutes after T0"),
        validators=[MinValueValidator(EARLIEST), MaxValueValidator(LATEST)],
        help_text=phrase("T0 is the earthquake. Write -30 for half an hour before it."),
    )
    title = models.CharField(phrase("what happens"), max_length=200)
    responsible = models.CharField(phrase("who acts"), max_length=120, blank=True)
    expected_action = models.TextField(phrase("expected action"), blank=True, max_length=1000)

    class Meta:
        ordering = ["minutes", "pk"]
        verbose_name_plural = "national entries"

    def __str__(self) -> str:
        return f"{self.when}: {self.title}"

    def get_absolute_url(self) -> str:
        return reverse(
            "exercises:national:entry", args=[self.scenario_id, self.country_id, self.pk]
        )

    @property
    def when(self) -> str:
        return offset(self.minutes)


class NationalAction(Record):
    """A line that a person put in the log. A mistake is mended by another line."""

    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="national_actions")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="+")
    entry = models.ForeignKey(
        NationalEntry, models.PROTECT, null=True, related_name="actions", help_text="It did this."
    )
    text = models.TextField(max_length=2000)
    happened_at = models.DateTimeField()
    after = models.DurationField(null=True, help_text="After T0, by the run's clock, if known.")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["happened_at", "pk"]

    def __str__(self) -> str:
        return self.text
