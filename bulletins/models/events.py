from datetime import datetime
from functools import cached_property
from typing import Self

import msgspec
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.assessment import Assessment, Place
from bulletins.content import Kind, Measurement
from bulletins.levels import Level
from bulletins.regions import Rules, rules_for
from bulletins.regions.traits import RESTRICTED_REGIONS, TRAITS, Traits
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from common.records import Record
from contacts.models import Agency, Provider, Subscription, User
from dissemination.models import Delivery


def _operated_by(user: User) -> models.Q:
    """A rehearsal is its author's alone."""
    is_open_to = models.Q(is_rehearsal=False) | models.Q(created_by=user)
    return models.Q(is_open_to, provider=user.provider)


class EventQuerySet(models.QuerySet["Event"]):
    def operated_by(self, user: User) -> Self:
        return self.filter(_operated_by(user)) if user.provider else self.none()

    def visible_to(self, user: User) -> Self:
        """A provider's operators see all its events. Others see one once a bulletin is out.

        Where bulletins are restricted, those others are national centres and providers only.
        """
        if user.agency is None:
            return self.none()
        visible = models.Q(latest_bulletin__isnull=False, is_rehearsal=False)
        if not user.is_secretariat:
            received = Delivery.objects.filter(agency=user.agency)
            restricted = models.Q(provider__region__in=RESTRICTED_REGIONS)
            if not user.agency.reads_exchange_bulletins:
                visible &= ~restricted | models.Q(mode=Mode.TEST)
            subscribed = Subscription.objects.filter(agency=user.agency).values("provider")
            joined = Event.participants.through.objects.filter(agency=user.agency)
            concerned = (
                models.Q(provider__in=subscribed, scope__isnull=True)
                | models.Q(pk__in=joined.values("event"))
                | models.Q(pk__in=received.values("message__bulletin__event"))
            )
            if own := getattr(user.agency, "provider", None):
                concerned |= models.Q(provider=own)
                if own.region in RESTRICTED_REGIONS:
                    concerned |= models.Q(provider__region=own.region, scope__isnull=True)
            visible &= concerned
        if user.provider:
            visible |= _operated_by(user)
        return self.filter(visible)

    def under_alert(self) -> Self:
        alerts = self.filter(latest_bulletin__level__in=[Level.WATCH, Level.ADVISORY])
        return alerts.filter(ended_at=None).exclude(lapses_at__lte=timezone.now())

    def for_lists(self) -> Self:
        return self.select_related(
            "provider__agency", "revision", "latest_bulletin__revision"
        ).defer(
            "latest_bulletin__content_data",
            "latest_bulletin__cap",
            "latest_bulletin__exchange_text",
            *(
                f"{revision}__{column}"
                for revision in ("revision", "latest_bulletin__revision")
                for column in ("assessment_data", "isochrones", "matrix")
            ),
        )


class Event(Record):
    """An earthquake or a communication test, with its series of bulletins."""

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="events")
    mode = models.CharField(max_length=10, choices=Mode)
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    created_at = models.DateTimeField(default=timezone.now)

    scope = models.JSONField(
        null=True, help_text="An audience.Scope, if it is not for the provider's subscribers."
    )
    participants = models.ManyToManyField(
        Agency,
        related_name="events_joined",
        help_text="With a scope: those who stand in for the subscribers.",
    )
    is_rehearsal = models.BooleanField(
        default=False, help_text="Its bulletins go to nobody, and only its author sees them."
    )
    extra_points_data = models.JSONField(
        default=list, blank=True, help_text="An exercise's forecast points, beside the registry's."
    )

    # These move, through ``advance`` alone.
    version = models.PositiveIntegerField(default=0)
    revision = models.ForeignKey("Revision", models.PROTECT, null=True, related_name="+")
    latest_bulletin = models.ForeignKey("Bulletin", models.PROTECT, null=True, related_name="+")
    ended_at = models.DateTimeField(null=True, help_text="When an exercise was put aside.")

    lapses_at = models.DateTimeField(
        null=True, help_text="When pages stop showing its threat, if no bulletin comes first."
    )

    objects = EventQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(mode=Mode.LIVE)
                | models.Q(scope__isnull=True, is_rehearsal=False),
                name="live_means_everybody",
            ),
        ]

    def __str__(self) -> str:
        return self.revision.title if self.revision else "Communication test"

    def get_absolute_url(self) -> str:
        return reverse("bulletins:event", args=[self.pk])

    @property
    def rules(self) -> Rules:
        return rules_for(self.provider.region)

    @property
    def traits(self) -> Traits:
        return TRAITS[self.provider.region]

    @property
    def extra_points(self) -> list[Place]:
        return msgspec.convert(self.extra_points_data, list[Place])

    @property
    def has_lapsed(self) -> bool:
        return self.lapses_at is not None and self.lapses_at <= timezone.now()

    def revision_for(self, user: User) -> "Revision | None":
        """Outside the provider, a revision is known only once a bulletin has carried it."""
        if self.latest_bulletin is None or self.provider == user.provider:
            return self.revision
        return self.latest_bulletin.revision

    def is_overseen_by(self, user: User) -> bool:
        """Whether the user may follow every delivery."""
        return user.is_secretariat or user.agency_id == self.provider.agency_id

    def cancelled_numbers(self) -> set[int]:
        """Those of the bulletins that a later one has withdrawn."""
        retractions = self.bulletins.issued().filter(kind=Kind.RETRACTION)
        return {
            number
            for own, first in retractions.values_list("number", "content_data__retracts")
            for number in range(int(first), own or 0)
        }

    def clock(self, as_of: datetime | None) -> datetime:
        """The time for a bulletin. Only an exercise may run on a clock of its own."""
        if as_of and self.mode != Mode.EXERCISE:
            raise RuleError(
                phrase("Only an exercise's bulletins can bear another time than the real one.")
            )
        return as_of or timezone.now()

    def refuse_if_ended(self) -> None:
        if self.ended_at:
            raise RuleError(phrase("This exercise has ended."))

    def lock(self) -> None:
        """Wait for any other change of this event, and catch up with it. Needs a transaction."""
        self.refresh_from_db(from_queryset=Event.objects.select_for_update(no_key=True))

    def advance(self, **pointers: models.Model | datetime | None) -> None:
        """Note a change of the locked event, which makes every existing draft stale."""
        self.version += 1
        Event.objects.filter(pk=self.pk).update(version=self.version, **pointers)
        for name, row in pointers.items():
            setattr(self, name, row)


class Revision(Record):
    """One solution for an event's earthquake, with all that was worked out from it."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="revisions")
    title = models.CharField(max_length=120)
    origin_time = models.DateTimeField()
    assessment_data = models.JSONField()
    isochrones = models.JSONField()
    matrix = models.JSONField(help_text="The whole decision matrix, as it stood.")
    notes = models.JSONField(help_text="What the operator should know about the input.")
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    @cached_property
    def assessment(self) -> Assessment:
        return msgspec.convert(self.assessment_data, Assessment)


class LevelOverride(Record):
    """An operator's level for an area. The newest row for the area stands."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="overrides")
    area = models.CharField(max_length=40)
    area_label = models.CharField(max_length=100)
    level = models.CharField(
        max_length=12, choices=Level, blank=True, help_text="Empty to follow the matrix again."
    )
    matrix_level = models.CharField(max_length=12, choices=Level, help_text="What it answered.")
    after_number = models.PositiveIntegerField(default=0, help_text="The last message before it.")
    reason = models.CharField(max_length=300)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(condition=~models.Q(reason=""), name="override_has_reason"),
        ]

    def __str__(self) -> str:
        return f"{self.area_label}: {self.get_level_display() or 'as the matrix says'}"


class GaugeReading(Record):
    """What a sea-level gauge showed. Bulletins give each gauge's newest reading."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="readings")
    gauge = models.CharField(phrase("gauge"), max_length=60)
    country_name = models.CharField(phrase("country"), max_length=60)
    latitude = models.FloatField(validators=[MinValueValidator(-90), MaxValueValidator(90)])
    longitude = models.FloatField(validators=[MinValueValidator(-180), MaxValueValidator(180)])
    time = models.DateTimeField()
    amplitude_m = models.FloatField(
        "amplitude (m)", validators=[MinValueValidator(0), MaxValueValidator(50)]
    )
    period_min = models.FloatField(
        "period (minutes)",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(240)],
    )
    shows_tsunami = models.BooleanField(phrase("This reading shows a tsunami"), default=True)
    is_tsunameter = models.BooleanField(
        phrase("It is a deep-ocean tsunameter"),
        default=False,
        help_text=phrase("Public bulletins name a tsunameter, and never give its values."),
    )
    after_number = models.PositiveIntegerField(default=0, help_text="The last message before it.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.gauge}, {self.amplitude_m:.2f} m"

    @property
    def measurement(self) -> Measurement:
        return msgspec.convert(self, Measurement, from_attributes=True)
