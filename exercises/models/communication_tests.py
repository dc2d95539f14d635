from datetime import datetime, timedelta
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.models import Bulletin
from common.models import Attachment
from common.phrases import phrase, phrase_in
from contacts.channels import Channel
from contacts.models import Agency, Provider, User

LAUNCH_WINDOW = timedelta(hours=12)  # Either side of a test's time. Beyond it, move the date.


class CommunicationTestQuerySet(models.QuerySet["CommunicationTest"]):
    def run_by(self, user: User) -> Self:
        """The tests that this user may plan and evaluate."""
        if user.is_secretariat:
            return self
        return self.filter(provider=user.provider) if user.provider else self.none()

    def visible_to(self, user: User) -> Self:
        """Recipients learn of an unannounced test only once it is sent."""
        if user.is_secretariat:
            return self
        if user.agency is None:
            return self.none()
        concerned = (
            models.Q(provider__in=user.agency.subscriptions.values("provider"))
            | models.Q(pk__in=user.agency.participations.values("test"))
            | models.Q(pk__in=user.chaired_tests.values("pk"))
        )
        known = models.Q(is_announced=True) | models.Q(ts0__isnull=False)
        return self.filter(concerned & known | models.Q(pk__in=self.run_by(user).values("pk")))

    def held(self) -> Self:
        return self.filter(ts0__isnull=False)

    def pending(self) -> Self:
        return self.filter(ts0=None, cancelled_at=None).exclude(
            origin=CommunicationTest.Origin.IMPORTED
        )


class CommunicationTest(models.Model):
    class Kind(models.TextChoices):
        ENLARGED = "enlarged", phrase("Enlarged test")
        SMALL = "small", phrase("Small-scale test")
        ROUTINE = "routine", phrase("Routine test")

    class Origin(models.TextChoices):
        PORTAL = "portal", phrase("Held in the portal")
        IMPORTED = "imported", phrase("Imported from a table")
        SIMULATED = "simulated", phrase("Simulated")

    class Repeat(models.TextChoices):
        WEEKLY = "weekly", phrase("Every week")
        FORTNIGHTLY = "fortnightly", phrase("Every two weeks")
        FOUR_WEEKLY = "four_weekly", phrase("Every four weeks")
        MONTHLY = "monthly", phrase("Every month")
        TWO_MONTHLY = "two_monthly", phrase("Every two months")
        QUARTERLY = "quarterly", phrase("Every three months")

    class State(models.TextChoices):
        PLANNED = "planned", phrase("Planned")
        DUE = "due", phrase_in("test", "Due")
        MISSED = "missed", phrase("Missed")
        HELD = "held", phrase_in("test", "Held")
        CANCELLED = "cancelled", phrase("Cancelled")

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="communication_tests")
    title = models.CharField(max_length=120)
    kind = models.CharField(max_length=10, choices=Kind)
    origin = models.CharField(max_length=10, choices=Origin, default=Origin.PORTAL)
    scheduled_at = models.DateTimeField()
    is_announced = models.BooleanField(default=True)
    co_chairs = models.ManyToManyField(
        User,
        blank=True,
        related_name="chaired_tests",
        help_text="The task team's co-chairs, who comment on the report.",
    )
    attachments = models.ManyToManyField(Attachment, blank=True, related_name="+")
    documents_url = models.URLField(blank=True, help_text="Where the manual can be downloaded.")

    # A small-scale test. No channels, or no agencies, means all of them.
    follows = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="follow_ups"
    )
    channels = models.JSONField(default=list, blank=True)
    agencies = models.ManyToManyField(Agency, blank=True, related_name="+")

    # A routine test. Its series is counted from the start, so that moving one moves no other.
    repeat = models.CharField(max_length=12, choices=Repeat, blank=True)
    series_start = models.DateTimeField(null=True)
    turn = models.PositiveIntegerField(default=0, help_text="Intervals since the series began.")
    previous = models.OneToOneField("self", models.PROTECT, null=True, related_name="successor")
    launcher = models.ForeignKey(
        User,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="The operator in whose name it launches itself, if it does.",
    )

    dated_at = models.DateTimeField(default=timezone.now, help_text="When the date was last set.")
    revision = models.PositiveIntegerField(default=0, help_text="Tells calendars of a change.")
    frozen_at = models.DateTimeField(null=True, help_text="When the recipient list was fixed.")
    ts0 = models.DateTimeField(null=True, help_text="When the operator set the test off.")
    bulletin = models.OneToOneField(
        Bulletin, models.PROTECT, null=True, related_name="communication_test"
    )
    cancelled_at = models.DateTimeField(null=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = CommunicationTestQuerySet.as_manager()

    class Meta:
        ordering = ["scheduled_at", "pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("exercises:test", args=[self.pk])

    @property
    def is_from_table(self) -> bool:
        """It was held, but not by this portal, so the ledger knows nothing of it."""
        return self.ts0 is not None and self.bulletin_id is None

    @property
    def label(self) -> str:
        return (
            str(phrase("{title} (simulated)", title=self.title))
            if self.origin == self.Origin.SIMULATED
            else self.title
        )

    @property
    def is_pending(self) -> bool:
        return not (self.ts0 or self.cancelled_at or self.origin == self.Origin.IMPORTED)

    def state(self, now: datetime) -> State:
        if not self.is_pending:
            return self.State.CANCELLED if self.cancelled_at else self.State.HELD
        if now < self.scheduled_at:
            return self.State.PLANNED
        return self.State.DUE if now <= self.scheduled_at + LAUNCH_WINDOW else self.State.MISSED

    def uses(self, channel: str) -> bool:
        return not self.channels or channel in self.channels

    def is_run_by(self, user: User) -> bool:
        return user.is_secretariat or user.provider == self.provider

    def lock(self) -> None:
        """Wait for any other change of this test, and catch up with it. Needs a transaction."""
        self.refresh_from_db(from_queryset=CommunicationTest.objects.select_for_update(no_key=True))


class Participant(models.Model):
    """An agency on a test's frozen list."""

    test = models.ForeignKey(CommunicationTest, models.CASCADE, related_name="participants")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="participations")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["test", "agency"], name="listed_once")]

    def __str__(self) -> str:
        return str(self.agency)


class ListedAddress(models.Model):
    """An address that the test goes to. A GTS row says that the agency is expected to get it."""

    participant = models.ForeignKey(Participant, models.CASCADE, related_name="addresses")
    channel = models.CharField(max_length=10, choices=Channel)
    value = models.CharField(max_length=254, blank=True)
    rank = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.value
