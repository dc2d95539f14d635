"""Earthquake feeds, what they have reported, and the alarms that came of it."""

from typing import Self

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, URLValidator
from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from bulletins.duties import Duty
from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from bulletins.models.events import Event
from bulletins.quakes import Report
from bulletins.regions.traits import TRAITS
from common.modes import Mode
from common.phrases import phrase
from contacts.models import Provider, User


def _between(least: float, most: float) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(least), MaxValueValidator(most)]


class FeedQuerySet(models.QuerySet["Feed"]):
    def operated_by(self, user: User) -> Self:
        return self.filter(provider=user.provider) if user.provider else self.none()

    def polled(self) -> Self:
        return self.filter(is_on=True).exclude(url="")


class Feed(models.Model):
    """One agency's solutions, polled from its FDSN event service or pushed to the portal."""

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="feeds")
    name = models.CharField(max_length=30, help_text="The agency, as operators know it.")
    url = models.CharField(
        "FDSN event service",
        max_length=500,
        blank=True,
        validators=[URLValidator(schemes=["https", "http"])],
        help_text="Such as https://example.org/fdsnws/event/1/. Empty for a feed that pushes.",
    )
    mode = models.CharField(
        max_length=10, choices=[(each, each.label) for each in (Mode.LIVE, Mode.EXERCISE)]
    )
    is_on = models.BooleanField("on", default=False)
    poll_seconds = models.PositiveSmallIntegerField(
        "Seconds between polls", default=30, validators=_between(5, 600)
    )
    least_magnitude = models.FloatField(
        "Smallest magnitude to ask for", default=4, validators=_between(0, 9)
    )
    silent_minutes = models.PositiveSmallIntegerField(
        "Minutes until it counts as silent",
        default=5,
        validators=[MinValueValidator(1)],
        help_text="A feed that pushes needs to send heartbeats more often than this.",
    )

    switched_at = models.DateTimeField(default=timezone.now, editable=False)
    heard_at = models.DateTimeField(null=True, editable=False)
    due_at = models.DateTimeField(default=timezone.now, editable=False)  # Also a poller's lease.
    failures = models.PositiveIntegerField(default=0, editable=False)  # In a row.
    problem = models.TextField(blank=True, editable=False)
    refusal = models.TextField(blank=True, editable=False)  # Of input that may have mattered.
    refused_at = models.DateTimeField(null=True, editable=False)
    service_time = models.DateTimeField(null=True, editable=False)  # Its clock at the last poll.
    listed_at = models.DateTimeField(null=True, editable=False)  # The last check for deletions.
    dialect = models.PositiveSmallIntegerField(default=0, editable=False)  # See fdsn.Dialect.

    objects = FeedQuerySet.as_manager()

    class Meta:
        ordering = ["provider_id", "name"]
        verbose_name = "earthquake feed"
        constraints = [
            models.UniqueConstraint(fields=["provider", "name"], name="one_feed_per_name"),
        ]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self.url and (self.poll_seconds or 0) >= 60 * (self.silent_minutes or 1):
            raise ValidationError(
                {"silent_minutes": phrase("Allow more than the time between polls.")}
            )


class WatchProcedureManager(models.Manager["WatchProcedure"]):
    def of(self, provider: Provider) -> "WatchProcedure":
        return self.filter(provider=provider).first() or WatchProcedure(
            provider=provider, **TRAITS[provider.region].watch_defaults
        )

    def lock(self, provider: Provider) -> "WatchProcedure":
        """One solution at a time, so that two agencies at once open one event.

        Take it before any event's lock. Drafting and issuing never wait for it.
        """
        defaults = dict(TRAITS[provider.region].watch_defaults)
        return self.select_for_update(no_key=True).get_or_create(defaults, provider=provider)[0]


class WatchProcedure(models.Model):
    """When a provider wants to be woken, and the time that it allows itself."""

    provider = models.OneToOneField(Provider, models.CASCADE, related_name="+")
    near_magnitude = models.FloatField(
        phrase("Alarm within this magnitude of a message"),
        default=0.3,
        validators=_between(0, 1),
        help_text=phrase("An earthquake that calls for a message always raises the alarm."),
    )
    near_km = models.PositiveSmallIntegerField(
        phrase("and within this many km in depth and distance inland"),
        default=30,
        validators=[MaxValueValidator(200)],
    )
    alarm_magnitude = models.FloatField(
        phrase("Alarm from this magnitude in the service area"),
        default=5,
        null=True,
        blank=True,
        validators=_between(3, 10),
        help_text=phrase("Empty to go by the two criteria above alone."),
    )
    oldest_minutes = models.PositiveSmallIntegerField(
        phrase("Minutes after which an earthquake is too old for an alarm"),
        default=60,
        validators=_between(15, 1440),
    )
    page_minutes = models.PositiveSmallIntegerField(
        phrase("Minutes until an unanswered alarm pages again"),
        default=3,
        validators=_between(1, 30),
    )
    preferred_feed = models.ForeignKey(
        Feed,
        models.SET_NULL,
        verbose_name=phrase("preferred feed"),
        null=True,
        blank=True,
        related_name="+",
        help_text=phrase("The draft follows this feed until an operator touches the event."),
    )
    first_message_minutes = models.PositiveSmallIntegerField(
        phrase("Minutes from the earthquake to the first message"),
        default=15,
        validators=_between(1, 120),
    )
    update_minutes = models.PositiveSmallIntegerField(
        phrase("Minutes between messages under an alert"), default=60, validators=_between(5, 720)
    )

    objects = WatchProcedureManager()

    def __str__(self) -> str:
        return f"Watch procedure of {self.provider}"


class Track(models.Model):
    """One earthquake as one feed knows it: a series of solutions under one identifier."""

    feed = models.ForeignKey(Feed, models.PROTECT, related_name="tracks")
    source_id = models.CharField(max_length=200)
    event = models.ForeignKey(Event, models.PROTECT, null=True, related_name="tracks")
    split_from = models.ManyToManyField(Event, related_name="split_tracks")
    first_seen_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["feed", "source_id"], name="one_track_per_id"),
        ]

    def __str__(self) -> str:
        return f"{self.feed} {self.source_id}"


class SolutionQuerySet(models.QuerySet["Solution"]):
    def operated_by(self, user: User) -> Self:
        return self.filter(track__feed__in=Feed.objects.operated_by(user))

    def standing(self) -> Self:
        return self.filter(is_latest=True, is_withdrawn=False).select_related("track__feed")


class Solution(models.Model):
    """What a feed said at one moment, with the levels that the matrix then gave it."""

    FIGURES = ("time", "latitude", "longitude", "depth_km", "magnitude", "magnitude_type")

    track = models.ForeignKey(Track, models.CASCADE, related_name="solutions")
    number = models.PositiveIntegerField()
    is_latest = models.BooleanField(default=True)
    is_withdrawn = models.BooleanField(default=False)
    time = models.DateTimeField(db_index=True)
    latitude = models.FloatField()
    longitude = models.FloatField()
    depth_km = models.FloatField()
    magnitude = models.FloatField()
    magnitude_type = models.CharField(max_length=20, blank=True)
    location = models.CharField(max_length=100)
    notes = models.JSONField(default=list)
    level = models.CharField(max_length=12, choices=Level)
    levels = models.JSONField(help_text="By the label of each area.")
    criterion = models.CharField(max_length=100, blank=True, help_text="Why it merits an alarm.")
    change = models.TextField(blank=True, help_text="In level, since the solution before it.")
    received_at = models.DateTimeField(default=timezone.now)

    objects = SolutionQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["track", "number"], name="one_solution_per_number"),
        ]

    def __str__(self) -> str:
        return f"{self.track}, solution {self.number}"

    @property
    def report(self) -> Report:
        figures = {name: getattr(self, name) for name in self.FIGURES}
        return Report(id=self.track.source_id, notes=tuple(self.notes), **figures)

    def says(self, earthquake: Earthquake) -> bool:
        return all(getattr(self, name) == getattr(earthquake, name) for name in self.FIGURES)


class AlarmQuerySet(models.QuerySet["Alarm"]):
    def sounding(self) -> Self:
        """Issuing the draft that an alarm announced answers it as well as taking it does."""
        issued = Q(has_draft=True, event__latest_bulletin__isnull=False)
        return self.filter(outcome="").exclude(issued)

    def dismissals(self) -> Self:
        """Those that put their event aside: nothing is issued, and nothing has happened since."""
        return self.filter(
            ~Exists(Alarm.objects.filter(event=OuterRef("event"), pk__gt=OuterRef("pk"))),
            outcome__in=[Alarm.Outcome.DISMISSED, Alarm.Outcome.JOINED],
            event__version=F("event_version"),
            event__latest_bulletin=None,
        )


class Alarm(models.Model):
    class Outcome(models.TextChoices):
        TAKEN = "taken", phrase("Taken")
        DISMISSED = "dismissed", phrase("Dismissed")
        JOINED = "joined", phrase("Joined to another event")
        REPLACED = "replaced", phrase("Replaced by a later alarm")

    event = models.ForeignKey(Event, models.PROTECT, related_name="alarms")
    solution = models.ForeignKey(Solution, models.PROTECT, related_name="alarms")
    reason = models.TextField()
    has_draft = models.BooleanField()
    raised_at = models.DateTimeField(default=timezone.now)
    pages = models.PositiveSmallIntegerField(default=0)
    page_at = models.DateTimeField(null=True, default=timezone.now)

    outcome = models.CharField(max_length=10, choices=Outcome, blank=True, db_index=True)
    note = models.CharField(max_length=300, blank=True)
    closed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    closed_at = models.DateTimeField(null=True)
    event_version = models.PositiveIntegerField(null=True, help_text="When it was closed.")

    objects = AlarmQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Alarm for {self.event}"


class OverdueDuty(models.Model):
    """A deadline that a live event has missed. The row is what makes its page the only one."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="overdue_duties")
    duty = models.CharField(max_length=20, choices=Duty)
    after_number = models.PositiveIntegerField(help_text="The last message before it.")
    noticed_at = models.DateTimeField()
    paged_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["event", "duty", "after_number"], name="overdue_once"),
        ]

    def __str__(self) -> str:
        return f"{self.get_duty_display()} of {self.event}"
