"""A scenario's master schedule of events, and each time that it is played or rehearsed."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Self

import msgspec
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.content import Kind, Measurement
from bulletins.models import Bulletin, Event
from common.phrases import phrase, phrase_in
from common.records import Record
from contacts.models import Agency, Provider, User
from dissemination.models import Message
from exercises.models.wave_exercises import Scenario

EARLIEST, LATEST = -24 * 60, 48 * 60  # Minutes after T0.


def offset(minutes: int) -> str:
    """``T0 + 10 min``, as the Manual writes it."""
    sign = "+" if minutes > 0 else "\N{MINUS SIGN}"
    return f"T0 {sign} {abs(minutes)} min" if minutes else "T0"


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What a gauge shows in the story."""

    gauge: str
    country_name: str
    latitude: float
    longitude: float
    minutes: int
    amplitude_m: float
    period_min: float | None = None

    def __str__(self) -> str:
        place = f"{self.gauge} ({self.country_name})"
        return f"{place}, {self.amplitude_m:.2f} m at {offset(self.minutes)}"

    def measurement(self, t0: datetime, latest: datetime) -> Measurement:
        """A bulletin that goes out early cannot report what comes after it."""
        return Measurement(
            gauge=self.gauge,
            country_name=self.country_name,
            latitude=self.latitude,
            longitude=self.longitude,
            time=min(t0 + timedelta(minutes=self.minutes), latest),
            amplitude_m=self.amplitude_m,
            period_min=self.period_min,
            shows_tsunami=self.amplitude_m > 0,
        )


class Item(models.Model):
    """A line of a schedule."""

    class Type(models.TextChoices):
        BULLETIN = "bulletin", phrase("Bulletin")
        INJECT = "inject", phrase("Inject")
        NOTE = "note", phrase("Note")  # A briefing, or a turn of the story. Nothing is sent.

    COPIED = (
        "minutes",
        "type",
        "title",
        "text",
        "expected_action",
        "kind",
        "magnitude",
        "readings_data",
    )

    minutes = models.IntegerField(
        phrase("minutes after T0"),
        validators=[MinValueValidator(EARLIEST), MaxValueValidator(LATEST)],
    )
    type = models.CharField(max_length=10, choices=Type)
    title = models.CharField(phrase("title"), max_length=100)
    text = models.TextField(phrase("text"), blank=True, max_length=2000)
    expected_action = models.TextField(phrase("expected action"), blank=True, max_length=500)

    kind = models.CharField(
        phrase("kind"),
        max_length=20,
        choices=Kind,
        blank=True,
        help_text=phrase("Empty for the one the rules propose."),
    )
    magnitude = models.FloatField("revised magnitude", null=True, blank=True)
    readings_data = models.JSONField(default=list, blank=True)
    addressees = models.ManyToManyField(
        Agency, blank=True, related_name="+", help_text="Of an inject. Empty for all."
    )

    class Meta:
        abstract = True
        ordering = ["minutes", "pk"]

    def __str__(self) -> str:
        return f"{self.when}: {self.title}"

    @property
    def when(self) -> str:
        return offset(self.minutes)

    @property
    def after(self) -> timedelta:
        return timedelta(minutes=self.minutes)

    @property
    def readings(self) -> list[Reading]:
        return msgspec.convert(self.readings_data, list[Reading])

    @property
    def story(self) -> list[str]:
        """What happens, in sentences."""
        revised = (
            [
                str(
                    phrase(
                        "The magnitude is revised to {magnitude}.", magnitude=f"{self.magnitude:g}"
                    )
                )
            ]
            if self.magnitude
            else []
        )
        return [*filter(None, [self.text]), *revised, *(f"{each}." for each in self.readings)]

    @property
    def audience(self) -> str:
        if self.type == self.Type.NOTE:
            return ""
        return ", ".join(map(str, self.addressees.all())) or str(phrase("All participants"))

    def copy_to(self, other: "Item") -> None:
        for name in self.COPIED:
            setattr(other, name, getattr(self, name))
        other.save()
        if addressees := list(self.addressees.all()):
            other.addressees.set(addressees)


class Entry(Item):
    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="entries")

    class Meta(Item.Meta):
        verbose_name_plural = "entries"


class RunQuerySet(models.QuerySet["Run"]):
    def under_way(self) -> Self:
        return self.exclude(state=Run.State.ENDED)

    def controlled_by(self, user: User) -> Self:
        return self.filter(scenario__in=Scenario.objects.run_by(user))

    def joined_by(self, user: User) -> Self:
        return self.filter(recipients=user.agency_id) if user.agency_id else self.none()


class Run(models.Model):
    """One playing of a scenario. It has its own copy of the schedule, as steps."""

    class State(models.TextChoices):
        RUNNING = "running", phrase("Running")
        PAUSED = "paused", phrase("Paused")  # By a controller.
        HELD = "held", phrase_in("run", "Held")  # By the portal: it was down, or a step failed.
        SUSPENDED = "suspended", phrase("Suspended")  # By a real event.
        ENDED = "ended", phrase("Ended")

    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="runs")
    provider = models.ForeignKey(Provider, models.PROTECT, related_name="+")
    operator = models.ForeignKey(
        User, models.PROTECT, related_name="+", help_text="In whose name it sends by itself."
    )
    recipients = models.ManyToManyField(Agency, related_name="+")
    speed = models.PositiveSmallIntegerField(default=1)
    is_automatic = models.BooleanField(default=True)
    uses_gts = models.BooleanField(default=False)

    state = models.CharField(max_length=10, choices=State, default=State.RUNNING)
    reason = models.TextField(blank=True, help_text="Why it stands still. For controllers only.")
    announced = models.CharField(
        max_length=10, choices=State, blank=True, help_text="The state that participants know of."
    )
    t0 = models.DateTimeField(help_text="The origin time, as the messages give it.")
    clock = models.DurationField(help_text="The time after T0 in the story, at clock_set_at.")
    clock_set_at = models.DateTimeField()
    cleared_at = models.DateTimeField(help_text="A person has weighed every real event until then.")
    event = models.OneToOneField(Event, models.PROTECT, null=True, related_name="run")
    assessing_until = models.DateTimeField(null=True, help_text="A lease on the slow work.")
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["provider"], condition=~models.Q(state="ended"), name="one_run_at_a_time"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.scenario}, run {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("exercises:run", args=[self.pk])

    @property
    def is_fast(self) -> bool:
        return self.speed > 1

    @property
    def is_suspended(self) -> bool:
        return self.state == self.State.SUSPENDED

    @property
    def has_ended(self) -> bool:
        return self.state == self.State.ENDED

    @property
    def series(self) -> str:
        """Ledger series that begin with this and a hyphen are held back in a suspension."""
        return f"run-{self.pk}"

    @property
    def news_series(self) -> str:
        return f"news-of-run-{self.pk}"

    def elapsed(self, now: datetime) -> timedelta:
        """The story's time after T0. A fast clock waits at each step, so none can pile up."""
        if self.state != self.State.RUNNING:
            return self.clock
        reached = self.clock + max(now - self.clock_set_at, timedelta()) * self.speed
        step = self.steps.pending().first() if self.is_fast else None
        return min(reached, max(step.after, self.clock)) if step else reached

    def moment_of(self, after: timedelta) -> datetime:
        """When the clock, left running, shows this time after T0."""
        return self.clock_set_at + (after - self.clock) / self.speed

    def story_time(self, now: datetime) -> datetime:
        """The time that a message gives as its own. At real speed it is the real time."""
        return min(self.t0 + self.elapsed(now), now) if self.is_fast else now

    def lock(self) -> None:
        """Wait for any other change of this run, and catch up with it. Needs a transaction."""
        self.refresh_from_db(from_queryset=Run.objects.select_for_update(no_key=True))


class StepQuerySet(models.QuerySet["Step"]):
    def pending(self) -> Self:
        return self.filter(state=Step.State.PENDING)

    def sent(self) -> Self:
        return self.filter(message__isnull=False)

    def injects_for(self, user: User) -> Self:
        """The injects that have gone out to this user's agency."""
        addressed = models.Q(addressees=None) | models.Q(addressees=user.agency_id)
        return self.sent().filter(
            addressed, type=Item.Type.INJECT, run__in=Run.objects.joined_by(user)
        )


class Step(Item):
    """An entry as one run plays it. A shift moves ``minutes``, and leaves ``planned_minutes``."""

    class State(models.TextChoices):
        PENDING = "pending", phrase("Pending")
        DONE = "done", phrase("Done")
        SKIPPED = "skipped", phrase("Skipped")

    run = models.ForeignKey(Run, models.PROTECT, related_name="steps")
    planned_minutes = models.IntegerField(null=True, help_text="Empty if added during the run.")
    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    due_at = models.DateTimeField(null=True, help_text="When the run's clock called for it.")
    done_at = models.DateTimeField(null=True)
    done_after = models.DurationField(null=True, help_text="After T0, by the run's clock.")
    done_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    bulletin = models.OneToOneField(Bulletin, models.PROTECT, null=True, related_name="step")
    message = models.OneToOneField(Message, models.PROTECT, null=True, related_name="step")

    objects = StepQuerySet.as_manager()

    class Meta(Item.Meta):
        pass


class LogLine(Record):
    run = models.ForeignKey(Run, models.PROTECT, related_name="log")
    action = models.CharField(max_length=20)
    text = models.TextField()
    user = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, kw_only=True)
class Cue:
    """What a rehearsing operator is told before one bulletin."""

    minutes: int
    title: str
    kind: str
    magnitude: float | None
    readings: list[Reading]


class Rehearsal(Record):
    """An operator's practice of a scenario in the composer. Nobody else sees it."""

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="rehearsals")
    operator = models.ForeignKey(User, models.PROTECT, related_name="+")
    event = models.OneToOneField(Event, models.PROTECT, related_name="rehearsal")
    cues_data = models.JSONField(help_text="The schedule's bulletins, as they stood.")
    started_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Rehearsal of {self.scenario}"

    @cached_property
    def cues(self) -> list[Cue]:
        return msgspec.convert(self.cues_data, list[Cue])
