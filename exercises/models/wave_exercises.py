"""A wave exercise, its objectives and its scenarios."""

from datetime import date, datetime
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.quakes import Report
from common.jobs import Job, one_runs
from common.models import Attachment
from common.phrases import phrase
from contacts.models import Agency, Provider, Region, User


class WaveExerciseQuerySet(models.QuerySet["WaveExercise"]):
    def run_by(self, user: User) -> Self:
        """The exercises that this user plans and evaluates: the secretariat, and their team."""
        if user.is_secretariat:
            return self
        if not user.acts_for_agency:
            return self.none()
        return self.filter(pk__in=user.wave_exercises.values("pk"))

    def visible_to(self, user: User) -> Self:
        """A draft is known to its team and its providers. Once announced, to every agency."""
        if user.is_secretariat:
            return self
        if user.agency is None:
            return self.none()
        providing = Scenario.objects.operated_by(user).values("exercise")
        return self.filter(
            models.Q(announced_at__isnull=False)
            | models.Q(pk__in=user.wave_exercises.values("pk"))
            | models.Q(pk__in=providing)
        )

    def concerning(self, user: User) -> Self:
        """The visible ones, without those of a region that the user's agency is no part of."""
        visible = self.visible_to(user)
        if user.is_secretariat or user.agency is None:
            return visible
        own = Provider.objects.filter(
            models.Q(agency=user.agency) | models.Q(subscriptions__agency=user.agency)
        )
        if not (regions := set(own.values_list("region", flat=True))):
            return visible
        return visible.filter(
            models.Q(region__in=regions)
            | models.Q(coordination_centre=user.agency)
            | models.Q(pk__in=user.wave_exercises.values("pk"))
        )

    def open_on(self, today: date) -> Self:
        """Those that countries can still apply for."""
        return self.filter(state=WaveExercise.State.ANNOUNCED, ends_on__gte=today)


class WaveExercise(models.Model):
    class State(models.TextChoices):
        DRAFT = "draft", phrase("Draft")
        ANNOUNCED = "announced", phrase("Announced")
        CANCELLED = "cancelled", phrase("Cancelled")

    title = models.CharField(phrase("title"), max_length=120)
    region = models.CharField(phrase("region"), max_length=10, choices=Region)
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    description = models.TextField(phrase("description"), blank=True, max_length=4000)
    starts_on = models.DateField(phrase("first day"))
    ends_on = models.DateField(phrase("last day"))
    apply_by = models.DateField(phrase("applications are due by"))
    team = models.ManyToManyField(
        User,
        blank=True,
        related_name="wave_exercises",
        verbose_name="exercise team",
        help_text="With the secretariat, they plan, conduct and evaluate the exercise.",
    )
    helpdesk_email = models.EmailField(phrase("helpdesk e-mail"))
    helpdesk_telephone = models.CharField(phrase("helpdesk telephone"), max_length=30, blank=True)
    website = models.URLField(blank=True, help_text="Where the public can read more.")
    documents = models.ManyToManyField(Attachment, blank=True, related_name="+")
    coordination_centre = models.ForeignKey(
        Agency,
        models.PROTECT,
        verbose_name=phrase("coordination centre"),
        null=True,
        blank=True,
        related_name="+",
        help_text=phrase("It gets every message, and in phase C the requests for assistance."),
    )

    revision = models.PositiveIntegerField(default=0, help_text="Tells calendars of a change.")
    announced_at = models.DateTimeField(null=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = WaveExerciseQuerySet.as_manager()

    class Meta:
        ordering = ["starts_on", "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ends_on__gte=models.F("starts_on")),
                name="exercise_ends_after_it_starts",
                violation_error_message=phrase("The last day cannot come before the first."),
            ),
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("exercises:wave", args=[self.pk])

    @property
    def is_cancelled(self) -> bool:
        return self.state == self.State.CANCELLED

    def is_open_on(self, today: date) -> bool:
        """A late application is taken until the last day, and marked as late."""
        return self.state == self.State.ANNOUNCED and today <= self.ends_on

    def is_run_by(self, user: User) -> bool:
        return WaveExercise.objects.run_by(user).filter(pk=self.pk).exists()

    def lock(self) -> None:
        """Wait for any other change of this exercise, and catch up. Needs a transaction."""
        self.refresh_from_db(from_queryset=WaveExercise.objects.select_for_update(no_key=True))


class Objective(models.Model):
    exercise = models.ForeignKey(WaveExercise, models.CASCADE, related_name="objectives")
    number = models.PositiveSmallIntegerField()
    text = models.CharField(max_length=500)

    class Meta:
        ordering = ["number", "pk"]

    def __str__(self) -> str:
        return self.text


class Reminder(models.Model):
    """A round of reminders has gone out. It is tied to a date, so a new date brings new ones."""

    exercise = models.ForeignKey(WaveExercise, models.CASCADE, related_name="reminders")
    kind = models.CharField(max_length=20)
    due_on = models.DateField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["exercise", "kind", "due_on"], name="reminded_once"),
        ]

    def __str__(self) -> str:
        return f"{self.kind}, {self.due_on}"


class ScenarioQuerySet(models.QuerySet["Scenario"]):
    def operated_by(self, user: User) -> Self:
        """The scenarios whose messages this user may send."""
        return self.filter(provider=user.provider) if user.provider else self.none()

    def run_by(self, user: User) -> Self:
        """The scenarios that this user may edit: the exercise's team, and the provider."""
        run = self.filter(exercise__in=WaveExercise.objects.run_by(user))
        return run | self.operated_by(user)

    def visible_to(self, user: User) -> Self:
        return self.filter(exercise__in=WaveExercise.objects.visible_to(user))


class Scenario(models.Model):
    """One provider's earthquake, in a time slot. Phase A is always played."""

    exercise = models.ForeignKey(WaveExercise, models.CASCADE, related_name="scenarios")
    title = models.CharField(phrase("title"), max_length=120)
    provider = models.ForeignKey(
        Provider, models.PROTECT, verbose_name=phrase("provider"), related_name="scenarios"
    )
    background = models.TextField(
        phrase("background"),
        blank=True,
        max_length=4000,
        help_text=phrase("The history and the tectonics, in brief."),
    )

    starts_at = models.DateTimeField()
    t0 = models.DateTimeField(help_text="When the earthquake is planned to happen.")
    ends_at = models.DateTimeField()
    has_phase_b = models.BooleanField(phrase("Phase B: countries pass the alert on"), default=True)
    phase_c_starts_at = models.DateTimeField(null=True, blank=True)
    phase_c_ends_at = models.DateTimeField(null=True, blank=True)
    includes_subscribers = models.BooleanField(
        phrase("The provider's subscribers get the messages, whether or not they apply"),
        default=True,
    )

    latitude = models.FloatField()
    longitude = models.FloatField()
    depth_km = models.FloatField()
    magnitude = models.FloatField()
    place = models.CharField(phrase("place"), max_length=60, blank=True)

    revision = models.PositiveIntegerField(default=0, help_text="Tells calendars of a change.")

    objects = ScenarioQuerySet.as_manager()

    class Meta:
        ordering = ["starts_at", "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(starts_at__lte=models.F("t0"), t0__lt=models.F("ends_at")),
                name="earthquake_is_in_its_slot",
            ),
            models.CheckConstraint(
                condition=models.Q(phase_c_starts_at=None, phase_c_ends_at=None)
                | models.Q(
                    phase_c_starts_at__isnull=False,
                    phase_c_ends_at__isnull=False,
                    phase_c_starts_at__lt=models.F("phase_c_ends_at"),
                ),
                name="phase_c_has_a_whole_slot",
            ),
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("exercises:scenario", args=[self.pk])

    @property
    def has_phase_c(self) -> bool:
        return self.phase_c_starts_at is not None

    @property
    def phases(self) -> list[str]:
        return ["A"] + ["B"] * self.has_phase_b + ["C"] * self.has_phase_c

    @property
    def epicentre(self) -> str:
        north, east = "NS"[self.latitude < 0], "EW"[self.longitude < 0]
        return f"{abs(self.latitude):.2f}°{north} {abs(self.longitude):.2f}°{east}"

    def report(self, time: datetime | None = None) -> Report:
        """Its earthquake, at T0 or at the time when it is really played."""
        return Report(
            time=time or self.t0,
            latitude=self.latitude,
            longitude=self.longitude,
            depth_km=self.depth_km,
            magnitude=self.magnitude,
            magnitude_type="Mw",
            region=self.place,
        )

    def is_run_by(self, user: User) -> bool:
        return user.provider == self.provider or self.exercise.is_run_by(user)


class PackageManager(models.Manager["Package"]):
    def get_queryset(self) -> models.QuerySet["Package"]:
        return super().get_queryset().defer("pdf", "charts")


class Package(Job):
    """A scenario's description as a PDF (§4). The last good one stays until a newer is done."""

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="packages")
    percent = models.PositiveSmallIntegerField(default=0)
    step = models.CharField(max_length=60, blank=True)
    problem = models.TextField(blank=True)
    inputs = models.JSONField(default=dict, help_text="A digest of each thing that it rests on.")
    pdf = models.BinaryField(default=b"")
    charts = models.JSONField(default=dict, help_text="By name, as SVG.")
    finished_at = models.DateTimeField(null=True)

    objects = PackageManager()

    class Meta:
        ordering = ["pk"]
        constraints = [one_runs("one_package_is_built")]

    def __str__(self) -> str:
        return f"Package of {self.scenario}"
