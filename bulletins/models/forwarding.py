"""An agency's own civil protection lists, and what it has passed on to them."""

import secrets
from datetime import timedelta
from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from bulletins.models.bulletins import Bulletin
from common.phrases import phrase
from common.records import Record
from contacts.channels import Channel
from contacts.models import Agency, User
from dissemination.models import Delivery, Message

CHANNELS = (Channel.EMAIL, Channel.SMS, Channel.FAX)
TOKEN_LENGTH = 14
TOKEN_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # It may be typed from a fax: no look-alikes.


class ForwardingList(models.Model):
    """Nobody outside its agency sees it, not even the secretariat."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="forwarding_lists")
    name = models.CharField(max_length=80)
    is_usual = models.BooleanField(phrase("Ticked from the start when forwarding"), default=True)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["agency", "name"], name="one_forwarding_list_per_name"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("bulletins:forwarding:list", args=[self.pk])


class ListedContact(models.Model):
    forwarding_list = models.ForeignKey(ForwardingList, models.CASCADE, related_name="contacts")
    name = models.CharField(max_length=200)
    addresses = models.JSONField(default=dict, help_text="For each channel, a list.")
    member = models.ForeignKey(
        Agency,
        models.CASCADE,
        null=True,
        related_name="+",
        help_text="An agency of the registry, reached at the addresses that it keeps there.",
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["forwarding_list", "name"], name="contact_listed_once"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def links(self) -> list[tuple[Channel, str]]:
        if self.member:
            known = [(Channel(each.channel), each.value) for each in self.member.addresses.all()]
            return [(channel, value) for channel, value in known if channel in CHANNELS]
        return [
            (channel, value) for channel in CHANNELS for value in self.addresses.get(channel, [])
        ]


class Wording(models.Model):
    """A text prepared in quiet times, with blanks such as {magnitude}."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="wordings")
    name = models.CharField(
        phrase("name"),
        max_length=80,
        help_text=phrase("Say for which kind of message it is meant."),
    )
    subject = models.CharField(phrase("subject"), max_length=150)
    text = models.TextField(phrase("Text for e-mail and fax"), max_length=20_000)
    sms = models.TextField(phrase("Text for SMS"), max_length=600, blank=True)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["agency", "name"], name="one_wording_per_name"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("bulletins:forwarding:wording", args=[self.pk])


class ForwardQuerySet(models.QuerySet["Forward"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(agency=user.agency_id) if user.agency_id else self.none()

    def for_lists(self) -> Self:
        return self.select_related("message", "bulletin__event", "agency", "created_by").defer(
            "bulletin__content_data", "bulletin__cap", "message__renditions"
        )


class Forward(Record):
    """A bulletin that an agency passed on. Its deliveries name no agency, so they count nowhere."""

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="forwards")
    bulletin = models.ForeignKey(Bulletin, models.PROTECT, related_name="forwards")
    message = models.OneToOneField(Message, models.PROTECT, related_name="forward")
    fingerprint = models.CharField(max_length=64, help_text="Of the words and the addresses.")
    is_adapted = models.BooleanField()
    was_outdated = models.BooleanField(help_text="A later bulletin was already out.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = ForwardQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["agency", "bulletin", "fingerprint"], name="forwarded_once"
            ),
        ]

    def __str__(self) -> str:
        return self.message.subject

    def get_absolute_url(self) -> str:
        return reverse("bulletins:forwarding:board", args=[self.pk])

    @property
    def delay(self) -> timedelta:
        """From the provider's sending until this one, in real time."""
        return self.created_at - (self.bulletin.message or self.message).created_at


def new_token() -> str:
    return "".join(secrets.choice(TOKEN_LETTERS) for _ in range(TOKEN_LENGTH))


class ForwardedCopy(models.Model):
    """One recipient of a forward, as it stood on the list then."""

    class Means(models.TextChoices):
        LINK = "link", phrase("by its link")
        PORTAL = "portal", phrase("in the portal")
        TELEPHONE = "telephone", phrase("by telephone or radio")

    forward = models.ForeignKey(Forward, models.PROTECT, related_name="copies")
    name = models.CharField(max_length=200)
    member = models.ForeignKey(Agency, models.PROTECT, null=True, related_name="forwarded_copies")
    token = models.CharField(max_length=TOKEN_LENGTH, unique=True, default=new_token)
    deliveries = models.ManyToManyField(Delivery, related_name="forwarded_copies")
    acknowledged_at = models.DateTimeField(null=True)
    acknowledged_how = models.CharField(max_length=10, choices=Means, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "forwarded copies"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("bulletins:forwarding:copy", args=[self.token])

    @property
    def link(self) -> str:
        return f"{settings.PORTAL_URL}{self.get_absolute_url()}"

    @property
    def is_failing(self) -> bool:
        return any(each.is_failing for each in self.deliveries.all())
