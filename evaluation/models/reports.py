"""A report, its frozen versions, and the record of their review."""

from functools import cached_property
from typing import Any, NoReturn, Self

import msgspec
from django.db import models
from django.urls import reverse

from common.errors import RuleError
from common.jobs import Job, one_runs
from common.models import Attachment
from common.phrases import phrase
from common.records import Record
from contacts.models import User
from evaluation.reports.document import Document
from exercises.models import CommunicationTest


class Report(models.Model):
    """Only its ``reports.subjects.Family`` knows what it is about.

    A test lies in a lower app, so the report points to it. Any other subject points to its report.
    """

    test = models.OneToOneField(CommunicationTest, models.PROTECT, null=True, related_name="report")
    name = models.CharField(max_length=180, blank=True, help_text="Of a subject that is no test.")
    revision = models.PositiveIntegerField(default=0, help_text="Counts the edits of its texts.")

    def __str__(self) -> str:
        return f"Report on {self.test.label if self.test else self.name}"

    def get_absolute_url(self) -> str:
        return reverse("evaluation:report", args=[self.pk])

    def lock(self) -> None:
        """Wait for any other change of this report, and catch up with it. Needs a transaction."""
        rows = Report.objects.select_for_update(no_key=True)
        self.refresh_from_db(fields=["revision"], from_queryset=rows)


class ReportEdit(models.Model):
    """A text that a person wrote, changed or left out. It outlasts every version."""

    report = models.ForeignKey(Report, models.CASCADE, related_name="edits")
    key = models.CharField(max_length=40)
    title = models.CharField(max_length=120)
    text = models.TextField(blank=True)
    is_left_out = models.BooleanField(default=False)
    proposed = models.TextField(blank=True, help_text="What the portal proposed at that time.")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["report", "key"], name="edited_once")]

    def __str__(self) -> str:
        return self.title


class ReportVersionQuerySet(models.QuerySet["ReportVersion"]):
    def published(self) -> Self:
        return self.filter(state=ReportVersion.State.PUBLISHED)

    def latest_of_each(self) -> Self:
        later = self.filter(report=models.OuterRef("report"), number__gt=models.OuterRef("number"))
        return self.filter(~models.Exists(later))

    def brief(self) -> Self:
        """For lists: what is frozen is large."""
        return self.defer("content", "figures", "texts")


class ReportVersion(models.Model):
    """All that readers get, fixed when it is made. Only its state moves, by ``reports.review``."""

    class State(models.TextChoices):
        DRAFT = "draft", phrase("Draft")
        WITH_CO_CHAIRS = "with_co_chairs", phrase("With the co-chairs")
        WITH_SECRETARIAT = "with_secretariat", phrase("With the secretariat")
        RETURNED = "returned", phrase("Returned")
        APPROVED = "approved", phrase("Approved")
        PUBLISHED = "published", phrase("Published")
        REPLACED = "replaced", phrase("Replaced")

    report = models.ForeignKey(Report, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField()
    title = models.CharField(max_length=200)
    content = models.JSONField(help_text="A reports.document.Document.")
    figures = models.JSONField(help_text="What REST gives.")
    texts = models.JSONField(help_text="The reports.document.Text list that went into it.")
    workbook = models.OneToOneField(Attachment, models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField(help_text="The report's, when this was made.")
    correction = models.TextField(blank=True, help_text="How it differs from the last published.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    state_since = models.DateTimeField()

    objects = ReportVersionQuerySet.as_manager()

    class Meta:
        ordering = ["report_id", "number"]
        constraints = [
            models.UniqueConstraint(fields=["report", "number"], name="one_version_per_number"),
        ]

    def __str__(self) -> str:
        return f"{self.title}, version {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise RuleError(phrase("A version of a report cannot be changed. Make a new one."))
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("evaluation:report-version", args=[self.pk])

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise RuleError(phrase("A version of a report is on record and cannot be deleted."))

    @cached_property
    def document(self) -> Document:
        return msgspec.convert(self.content, Document)

    @property
    def is_published(self) -> bool:
        return self.state == self.State.PUBLISHED

    @property
    def rendering(self) -> "Rendering | None":
        """Of the PDF that goes with its state: marked as a draft until it is published."""
        return self.renderings.filter(is_final=self.is_published).first()


class Rendering(Job):
    """The wish for a PDF. The row is the queue, so a lost task loses nothing."""

    version = models.ForeignKey(ReportVersion, models.PROTECT, related_name="renderings")
    is_final = models.BooleanField()
    requested_at = models.DateTimeField()
    step = models.PositiveSmallIntegerField(default=0, help_text="Of reports.press.STEPS.")
    note = models.TextField(blank=True, help_text="What it is doing, or why it failed.")
    pdf = models.OneToOneField(Attachment, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["version", "is_final"], name="rendered_once"),
            # However many are wanted, reports take one thread and one core from deliveries.
            one_runs("one_rendering_runs"),
        ]

    def __str__(self) -> str:
        return f"PDF of {self.version}"


class ReviewStep(Record):
    version = models.ForeignKey(ReportVersion, models.PROTECT, related_name="steps")
    state = models.CharField(max_length=20, choices=ReportVersion.State, help_text="Afterwards.")
    deed = models.CharField(max_length=60)
    reason = models.TextField(blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.deed


class ReviewComment(Record):
    version = models.ForeignKey(ReportVersion, models.PROTECT, related_name="comments")
    section = models.CharField(max_length=40, help_text="A section's key, alike in every version.")
    text = models.TextField()
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
