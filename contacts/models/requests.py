from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from common.models import Attachment
from common.phrases import phrase, phrase_in
from common.records import Record
from contacts.models.agencies import Agency, Function
from contacts.models.countries import Country
from contacts.models.people import User

BY_LINK = phrase("Someone with the agency's signed link")


class OfficialChannel(models.TextChoices):
    """The official channels through which a state nominates (Users Guide, Annex II)."""

    FOREIGN_MINISTER = "foreign_minister", phrase("Minister of Foreign Affairs")
    NATIONAL_COMMISSION = "national_commission", phrase("Head of the UNESCO National Commission")
    PERMANENT_DELEGATE = "permanent_delegate", phrase("Permanent Delegate to UNESCO")
    IOC_FOCAL_POINT = "ioc_focal_point", phrase("IOC focal point")


class ChangeRequestQuerySet(models.QuerySet["ChangeRequest"]):
    def open(self) -> Self:
        return self.filter(state__in=ChangeRequest.OPEN)

    def visible_to(self, user: User) -> Self:
        if user.is_secretariat:
            return self
        if user.agency_id is None:
            return self.none()
        return self.filter(
            models.Q(agency=user.agency_id) | models.Q(created_by__agency=user.agency_id)
        )

    def waiting_for(self, user: User) -> Self:
        states = ChangeRequest.State
        if user.is_secretariat:
            return self.filter(state__in=[states.SUBMITTED, states.VALIDATING])
        return self.visible_to(user).filter(state=states.RETURNED)


class ChangeRequest(models.Model):
    """A proposed change of one agency's details, or a new agency. See ``nominations``."""

    class State(models.TextChoices):
        SUBMITTED = "submitted", phrase("With the secretariat")
        VALIDATING = "validating", phrase("Awaiting validation")
        RETURNED = "returned", phrase("Returned for correction")
        APPROVED = "approved", phrase("Approved")
        REJECTED = "rejected", phrase("Rejected")
        WITHDRAWN = "withdrawn", phrase_in("request", "Withdrawn")

    OPEN = (State.SUBMITTED, State.VALIDATING, State.RETURNED)

    form = models.CharField(max_length=10, choices=Function)
    country = models.ForeignKey(Country, models.PROTECT, null=True, related_name="+")
    agency = models.ForeignKey(
        Agency,
        models.PROTECT,
        null=True,
        related_name="change_requests",
        help_text="Empty for a new agency, until it is approved.",
    )
    before = models.JSONField(help_text="The form's fields as the proposer saw them.")
    after = models.JSONField(help_text="The form's fields as proposed.")
    version = models.PositiveSmallIntegerField(default=1, help_text="Rises with each correction.")
    state = models.CharField(max_length=10, choices=State, default=State.SUBMITTED)

    came_through = models.CharField(max_length=20, choices=OfficialChannel, blank=True)
    scan = models.ForeignKey(Attachment, models.PROTECT, null=True, related_name="+")
    validated_by = models.CharField(max_length=20, choices=OfficialChannel, blank=True)
    validation = models.ForeignKey(Attachment, models.PROTECT, null=True, related_name="+")

    created_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = ChangeRequestQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        name = self.after["acronym"] + (f" ({self.country})" if self.country else "")
        return f"{self.get_form_display()}: {name}"

    def get_absolute_url(self) -> str:
        return reverse("contacts:request", args=[self.pk])

    @property
    def author(self) -> str:
        return str(self.created_by or BY_LINK)

    @property
    def is_open(self) -> bool:
        return self.state in self.OPEN

    @property
    def is_nomination(self) -> bool:
        """A state nominates its focal points and contacts. A provider speaks for itself."""
        return self.form != Function.PROVIDER and self.country_id is not None


class RequestStep(Record):
    request = models.ForeignKey(ChangeRequest, models.PROTECT, related_name="steps")
    state = models.CharField(max_length=10, choices=ChangeRequest.State)
    note = models.TextField(blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_state_display()

    @property
    def author(self) -> str:
        return str(self.created_by or BY_LINK)
