from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.models import Bulletin
from contacts.channels import Channel
from contacts.models import Agency, Provider, User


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


class CommunicationTest(models.Model):
    class Kind(models.TextChoices):
        ENLARGED = "enlarged", "Enlarged test"
        SMALL = "small", "Small-scale test"
        ROUTINE = "routine", "Routine test"

    class Origin(models.TextChoices):
        PORTAL = "portal", "Held in the portal"
        IMPORTED = "imported", "Imported from a table"
        SIMULATED = "simulated", "Simulated"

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
