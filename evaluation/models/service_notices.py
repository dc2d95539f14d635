"""What a provider tells its recipients of changes and interruptions, and the portal's own watch."""

from datetime import datetime
from typing import Self

from django.db import models
from django.urls import reverse

from common.phrases import phrase
from common.records import Record
from contacts.models import Provider, User
from dissemination.models import Message


class ServiceNoticeQuerySet(models.QuerySet["ServiceNotice"]):
    def run_by(self, user: User) -> Self:
        return self.filter(provider=user.provider) if user.provider else self.none()

    def visible_to(self, user: User) -> Self:
        if user.is_secretariat:
            return self
        if user.agency is None:
            return self.none()
        return self.filter(
            models.Q(provider__agency=user.agency)
            | models.Q(provider__in=user.agency.subscriptions.values("provider"))
        )

    def interrupting(self) -> Self:
        return self.filter(began_at__isnull=False, ended_at=None)


class ServiceNotice(models.Model):
    """One change or interruption. What was said of it, and to whom, is in its ``letters``."""

    class Kind(models.TextChoices):
        MAJOR_CHANGE = "major_change", phrase("Major service change")
        MINOR_CHANGE = "minor_change", phrase("Minor service change")
        MAJOR_INTERRUPTION = "major_interruption", phrase("Planned major interruption")
        MINOR_INTERRUPTION = "minor_interruption", phrase("Planned minor interruption")
        UNPLANNED = "unplanned_interruption", phrase("Unplanned interruption")

    class State(models.TextChoices):
        ANNOUNCED = "announced", phrase("Announced")
        IN_EFFECT = "in_effect", phrase("In effect")
        INTERRUPTED = "interrupted", phrase("Service interrupted")
        RESTORED = "restored", phrase("Back in service")
        WITHDRAWN = "withdrawn", phrase("Withdrawn")

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="service_notices")
    kind = models.CharField(max_length=24, choices=Kind)
    title = models.CharField(max_length=120)
    description = models.TextField(max_length=4000)
    starts_at = models.DateTimeField(help_text="As announced.")
    expected_end = models.DateTimeField(null=True)
    announced_at = models.DateTimeField()
    shortfall = models.CharField(max_length=300, blank=True, help_text="If the notice was short.")

    began_at = models.DateTimeField(null=True, help_text="When the service really stopped.")
    ended_at = models.DateTimeField(null=True, help_text="When it came back.")
    withdrawn_at = models.DateTimeField(null=True)

    objects = ServiceNoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-starts_at", "-pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ended_at=None)
                | models.Q(began_at__isnull=False, ended_at__gte=models.F("began_at")),
                name="interruption_ends_after_it_began",
            ),
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("evaluation:service-notice", args=[self.pk])

    @property
    def is_interruption(self) -> bool:
        return self.kind not in (self.Kind.MAJOR_CHANGE, self.Kind.MINOR_CHANGE)

    @property
    def takes_effect_at(self) -> datetime:
        """What the period of notice runs to: an interruption that began early had less."""
        return min(self.starts_at, self.began_at or self.starts_at)

    def state(self, now: datetime) -> State:
        if self.withdrawn_at:
            return self.State.WITHDRAWN
        if self.began_at:
            return self.State.RESTORED if self.ended_at else self.State.INTERRUPTED
        has_come = not self.is_interruption and self.starts_at <= now
        return self.State.IN_EFFECT if has_come else self.State.ANNOUNCED

    def lock(self) -> None:
        """Wait for any other change of this notice, and catch up with it. Needs a transaction."""
        self.refresh_from_db(from_queryset=ServiceNotice.objects.select_for_update(no_key=True))


class ServiceLetter(Record):
    class Step(models.TextChoices):
        ANNOUNCED = "announced", phrase("Announcement")
        BEGAN = "began", phrase("Start of the interruption")
        ENDED = "ended", phrase("Return to service")
        WITHDRAWN = "withdrawn", phrase("Withdrawal")

    notice = models.ForeignKey(ServiceNotice, models.PROTECT, related_name="letters")
    step = models.CharField(max_length=10, choices=Step)
    message = models.OneToOneField(Message, models.PROTECT, related_name="service_letter")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_step_display()


class ServiceWatch(models.Model):
    """One row: from when, and until when, the portal has watched itself."""

    first_at = models.DateTimeField()
    last_at = models.DateTimeField()
    has_been_up = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Watch since {self.first_at:%Y-%m-%d}"


class OutageQuerySet(models.QuerySet["Outage"]):
    def unexplained_by(self, provider: Provider) -> Self:
        return self.exclude(explanations__provider=provider)


class Outage(models.Model):
    """A time in which, by the portal's own watch, no bulletin could have gone out."""

    class Cause(models.TextChoices):
        SILENT = "silent", phrase("The portal's periodic jobs did not run")
        CHANNELS = "channels", phrase("No channel could send")

    cause = models.CharField(max_length=10, choices=Cause)
    began_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)

    objects = OutageQuerySet.as_manager()

    class Meta:
        ordering = ["-began_at"]

    def __str__(self) -> str:
        return self.get_cause_display()


class OutageExplanation(Record):
    """A provider's word on an outage: the notice that covers it, or why its service went on."""

    outage = models.ForeignKey(Outage, models.PROTECT, related_name="explanations")
    provider = models.ForeignKey(Provider, models.PROTECT, related_name="+")
    notice = models.ForeignKey(ServiceNotice, models.PROTECT, null=True, related_name="+")
    reason = models.CharField(max_length=300, blank=True, help_text="Why it does not count.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["outage", "provider"], name="outage_explained_once"),
        ]

    def __str__(self) -> str:
        return self.reason or str(self.notice)
