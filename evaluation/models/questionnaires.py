import uuid
from datetime import datetime
from functools import cached_property
from typing import Self

import msgspec
from django.contrib.contenttypes.fields import GenericForeignKey
from django.contrib.contenttypes.models import ContentType
from django.db import models
from django.urls import reverse

from common.models import Attachment
from common.phrases import Words, phrase
from contacts.models import Agency, User
from evaluation.questionnaires.definitions import Definition


class Readership(models.TextChoices):
    """Who may read submitted answers, besides the secretariat and the round's named readers."""

    OFFICIAL = "official", phrase("For Official Use Only")
    ORGANISER = "organiser", phrase("For the organiser")
    RESPONDENTS = "respondents", phrase("For all who are asked")


class RoundQuerySet(models.QuerySet["Round"]):
    def about(self, subject: models.Model) -> Self:
        kind = ContentType.objects.get_for_model(subject)
        return self.filter(subject_type=kind, subject_id=subject.pk)

    def with_counts(self) -> Self:
        """Add ``asked`` and ``submitted``."""
        return self.annotate(
            asked=models.Count("answers"), submitted=models.Count("answers__submitted_at")
        ).order_by("pk")

    def run_by(self, user: User) -> Self:
        if user.is_secretariat:
            return self
        if user.agency_id is None or not user.acts_for_agency:
            return self.none()
        return self.filter(organiser=user.agency_id).exclude(readership=Readership.OFFICIAL)

    def readable_by(self, user: User) -> Self:
        if user.is_secretariat:
            return self
        if user.agency is None:
            return self.none()
        asked = user.agency.answers.values("round")
        return self.filter(
            models.Q(pk__in=Round.objects.run_by(user).values("pk"))
            | models.Q(pk__in=user.readable_rounds.values("pk"))
            | models.Q(pk__in=asked, readership=Readership.RESPONDENTS)
        )


class Round(models.Model):
    """One form, put to some agencies about one subject."""

    subject_type = models.ForeignKey(ContentType, models.PROTECT, related_name="+")
    subject_id = models.PositiveBigIntegerField()
    subject = GenericForeignKey("subject_type", "subject_id")
    form = models.CharField(max_length=60)
    form_data = models.JSONField(help_text="The version that was newest when the round opened.")
    title = models.CharField(max_length=250)

    organiser = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    readership = models.CharField(max_length=12, choices=Readership)
    readers = models.ManyToManyField(User, blank=True, related_name="readable_rounds")

    reference_time = models.DateTimeField(help_text="Gives a date to a time typed without one.")
    opened_at = models.DateTimeField()
    due_at = models.DateTimeField()
    closes_at = models.DateTimeField(help_text="Until then, late answers and changes are taken.")

    objects = RoundQuerySet.as_manager()

    class Meta:
        ordering = ["-opened_at", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["subject_type", "subject_id", "form"], name="one_round_per_form"
            ),
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("evaluation:round", args=[self.pk])

    @cached_property
    def definition(self) -> Definition:
        return msgspec.convert(self.form_data, Definition)

    @property
    def heading(self) -> Words:
        """The title for a page or a mail: it ends in the form's own, which has translations."""
        name, _, form = self.title.rpartition(": ")
        return phrase("{name}: {form}", name=name, form=phrase(form)) if name else self.title

    @property
    def marking(self) -> str:
        """What every page and export of it must bear."""
        return str(Readership.OFFICIAL.label) if self.readership == Readership.OFFICIAL else ""

    def is_open(self, now: datetime) -> bool:
        return now < self.closes_at


class AnswerQuerySet(models.QuerySet["Answer"]):
    def submitted(self) -> Self:
        return self.filter(submitted_at__isnull=False)

    def owed(self) -> Self:
        return self.filter(submitted_at=None)

    def open(self, now: datetime) -> Self:
        return self.filter(round__closes_at__gt=now)

    def editable_by(self, user: User) -> Self:
        if user.agency_id is None or not user.acts_for_agency:
            return self.none()
        return self.filter(agency=user.agency_id)

    def visible_to(self, user: User) -> Self:
        """A draft is its agency's alone."""
        if user.agency_id is None:
            return self.none()
        readable = Round.objects.readable_by(user)
        return self.filter(
            models.Q(agency=user.agency_id)
            | models.Q(round__in=readable, submitted_at__isnull=False)
            | models.Q(is_shared=True, submitted_at__isnull=False)
        )


class Answer(models.Model):
    """An agency's one answer in a round: a shared draft, and what was last submitted."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="answers")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="answers")
    reference = models.UUIDField(default=uuid.uuid4, unique=True, help_text="Named in its link.")
    last_letter = models.PositiveSmallIntegerField(default=0, help_text="A letters.Letter.")

    is_draft = models.BooleanField(default=True, help_text="True again once it is reopened.")
    entered = models.JSONField(default=dict, help_text="What people put in place of the known.")
    writers = models.JSONField(default=dict, help_text="For each name, the last page and turn.")
    confirmed = models.JSONField(default=dict, help_text="Queried values that were said to stand.")
    files = models.ManyToManyField(Attachment, related_name="+")
    saved_at = models.DateTimeField(null=True)

    given = models.JSONField(default=dict, help_text="Every value, as last submitted.")
    known = models.JSONField(default=dict, help_text="The portal's values and sources then.")
    doubts = models.JSONField(default=dict, help_text="Why some values count in no summary.")
    outcome = models.JSONField(default=dict, help_text="From the form's hooks.")
    submitted_at = models.DateTimeField(null=True, help_text="The first time.")
    revised_at = models.DateTimeField(null=True)
    is_shared = models.BooleanField(default=False, help_text="With every agency, by its own.")
    submitted_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty through the link."
    )

    objects = AnswerQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["round", "agency"], name="one_answer_per_agency"),
        ]

    def __str__(self) -> str:
        return f"{self.round}: {self.agency}"

    def get_absolute_url(self) -> str:
        return reverse("evaluation:answer", args=[self.pk])

    @property
    def progress(self) -> str:
        if self.submitted_at:
            return str(phrase("Reopened")) if self.is_draft else str(phrase("Submitted"))
        return str(phrase("Begun")) if self.saved_at else str(phrase("Not begun"))
