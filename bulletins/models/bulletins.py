import uuid
from functools import cached_property
from typing import Self

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.content import Content, Kind
from bulletins.levels import Level
from bulletins.models.events import Event, Revision
from common.languages import english
from common.modes import Mode
from common.phrases import phrase
from common.records import Record
from contacts.models import User
from dissemination.models import Message


class BulletinQuerySet(models.QuerySet["Bulletin"]):
    def issued(self) -> Self:
        return self.filter(number__isnull=False).order_by("event", "number")

    def awaiting_second_person(self) -> Self:
        return self.filter(
            number=None, endorsed_by__isnull=False, event_version=models.F("event__version")
        )

    def operated_by(self, user: User) -> Self:
        return self.filter(event__in=Event.objects.operated_by(user))

    def visible_to(self, user: User) -> Self:
        """Drafts are for the provider's operators alone."""
        return self.filter(
            models.Q(event__in=Event.objects.operated_by(user))
            | models.Q(event__in=Event.objects.visible_to(user), number__isnull=False)
        )


class Bulletin(Record):
    """A draft, until ``issuing.issue`` gives it a number. Its content never changes."""

    class State(models.TextChoices):
        DRAFT = "draft", phrase("Draft")
        AWAITING = "awaiting_second_person", phrase("Awaiting")
        STALE = "stale", phrase("Stale")
        ISSUED = "issued", phrase("Issued")

    reference = models.UUIDField(default=uuid.uuid4, unique=True, help_text="Its name outside.")
    event = models.ForeignKey(Event, models.PROTECT, related_name="bulletins")
    event_version = models.PositiveIntegerField(help_text="The event as this draft knew it.")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind)
    level = models.CharField(max_length=12, choices=Level, help_text="In force once it is out.")
    headline = models.CharField(max_length=80)
    content_data = models.JSONField()
    drafted_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if the portal did it."
    )
    drafted_at = models.DateTimeField(default=timezone.now)

    endorsed_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="The first of two people."
    )
    alone_reason = models.CharField(
        max_length=300, blank=True, help_text="Why it went out without the second person."
    )
    number = models.PositiveIntegerField(null=True)
    message = models.OneToOneField(Message, models.PROTECT, null=True, related_name="bulletin")
    exchange_text = models.TextField(
        blank=True, help_text="The bulletin itself, where its message is only a notification."
    )
    cap = models.TextField("CAP document", blank=True)
    failed_products = models.JSONField(
        default=list, help_text="The names of those that should have gone with it, and did not."
    )
    issued_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    issued_at = models.DateTimeField(null=True)

    objects = BulletinQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["event", "number"], name="one_bulletin_per_number"),
            models.CheckConstraint(
                condition=models.Q(number=None, message=None, issued_at=None)
                | models.Q(number__isnull=False, message__isnull=False, issued_at__isnull=False),
                name="issued_means_queued",
            ),
        ]

    def __str__(self) -> str:
        return self.due_name if self.number else str(phrase("Draft"))

    def get_absolute_url(self) -> str:
        return reverse("bulletins:bulletin", args=[self.pk])

    @cached_property
    def content(self) -> Content:
        return msgspec.convert(self.content_data, Content)

    @property
    def state(self) -> State:
        if self.number:
            return self.State.ISSUED
        if self.event_version != self.event.version:
            return self.State.STALE
        return self.State.AWAITING if self.endorsed_by_id else self.State.DRAFT

    @property
    def needs_second_person(self) -> bool:
        return self.event.mode == Mode.LIVE and self.event.provider.needs_second_person

    @property
    def first_person(self) -> User | None:
        """Who has confirmed this draft, or another with the same content, and now waits."""
        waiting = self.event.bulletins.awaiting_second_person().select_related("endorsed_by")
        return next((each.endorsed_by for each in waiting if each.content == self.content), None)

    @property
    def due_number(self) -> int:
        """The number that it has, or would get if it were issued now."""
        return self.number or self.event.bulletins.issued().count() + 1

    @property
    def due_name(self) -> str:
        return f"{self.event.traits.noun} {self.padded_number}"

    @property
    def padded_number(self) -> str:
        return str(self.due_number).zfill(self.event.traits.digits)

    @cached_property
    def withdrawn(self) -> list["Bulletin"]:
        """What this retraction takes back: the bulletin that it names, and every later one."""
        if self.content.retracts is None:
            return []
        numbers = range(self.content.retracts, self.due_number)
        return list(
            self.event.bulletins.issued().filter(number__in=numbers).select_related("message")
        )

    @property
    def cancelled(self) -> list["Bulletin"]:
        """Those of ``withdrawn`` that stood until then, and are no retractions themselves."""
        gone = {each.pk for later in self.withdrawn for each in later.withdrawn}
        return [
            each for each in self.withdrawn if each.pk not in gone and each.kind != Kind.RETRACTION
        ]

    @property
    @english()
    def text(self) -> str:
        """What was issued, or what would be issued now."""
        if self.message:
            return self.exchange_text or self.message.text
        return self.event.rules.render(
            self.content, number=self.due_number, issued_at=timezone.now()
        )
