"""What is learned from a wave exercise: debriefs, verdicts, improvements, and the report."""

from datetime import date
from typing import Self

from django.db import models
from django.urls import reverse

from common.phrases import phrase
from common.records import Record
from contacts.models import Agency, Country, User
from evaluation.models.reports import Report
from exercises.models.wave_exercises import Objective, WaveExercise


class WaveEvaluation(models.Model):
    """Ties an exercise, which lies in a lower app, to its report."""

    exercise = models.OneToOneField(WaveExercise, models.PROTECT, related_name="evaluation")
    report = models.OneToOneField(Report, models.PROTECT, related_name="wave")

    def __str__(self) -> str:
        return f"Evaluation of {self.exercise}"


class Debrief(models.Model):
    """The notes of one meeting. They are for official use only, until their authors share them."""

    class Kind(models.TextChoices):
        HOT = "hot", phrase("Hot debrief")
        COLD = "cold", phrase("Cold debrief")

    exercise = models.ForeignKey(WaveExercise, models.PROTECT, related_name="debriefs")
    country = models.ForeignKey(
        Country, models.PROTECT, null=True, related_name="+", help_text="Empty for the team's own."
    )
    kind = models.CharField(max_length=4, choices=Kind)
    held_on = models.DateField()
    notes = models.JSONField(default=dict, help_text="By the keys of debriefing.AGENDAS.")
    is_shared = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=0, help_text="Rises with each saving.")
    edited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    edited_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["exercise", "country", "kind"], name="one_national_debrief"
            ),
            models.UniqueConstraint(
                fields=["exercise", "kind"],
                condition=models.Q(country=None),
                name="one_debrief_of_the_team",
            ),
        ]

    def __str__(self) -> str:
        return str(
            phrase(
                "{kind} of {who}",
                kind=self.get_kind_display(),
                who=self.country or phrase("the exercise team"),
            )
        )

    def get_absolute_url(self) -> str:
        return reverse("evaluation:debrief", args=[self.pk])


class Verdict(models.Model):
    objective = models.OneToOneField(Objective, models.PROTECT, related_name="verdict")
    is_met = models.BooleanField()
    reason = models.TextField(blank=True, max_length=1000)

    def __str__(self) -> str:
        return "Met" if self.is_met else "Not met"


class Stage(models.TextChoices):
    OPEN = "open", phrase("Open")
    DONE = "done", phrase("Done")
    DROPPED = "dropped", phrase("Dropped")


class ImprovementQuerySet(models.QuerySet["Improvement"]):
    def published(self) -> Self:
        return self.filter(published_at__isnull=False)

    def open(self) -> Self:
        return self.filter(stage=Stage.OPEN)

    def visible_to(self, user: User) -> Self:
        """Until a published report holds one, it is a draft of the team's."""
        readable = models.Q(exercise__in=WaveExercise.objects.visible_to(user))
        if user.agency_id:
            readable |= models.Q(owner=user.agency_id)
        return self.filter(
            models.Q(exercise__in=WaveExercise.objects.run_by(user))
            | readable & models.Q(published_at__isnull=False)
        )

    def tracked_by(self, user: User) -> Self:
        """Those whose progress this user reads: the owner's people, and the team."""
        return self.published().filter(
            models.Q(owner=user.agency_id or 0)
            | models.Q(exercise__in=WaveExercise.objects.run_by(user))
        )

    def carried_into(self, exercise: WaveExercise) -> Self:
        """What the region's earlier exercises had left open when this one was planned."""
        earlier = models.Q(exercise__starts_on__lt=exercise.starts_on) | models.Q(
            exercise__starts_on=exercise.starts_on, exercise__lt=exercise.pk
        )
        left_open = models.Q(closed_at=None) | models.Q(closed_at__gte=exercise.created_at)
        return self.published().filter(earlier, left_open, exercise__region=exercise.region)


class Improvement(models.Model):
    exercise = models.ForeignKey(WaveExercise, models.PROTECT, related_name="improvements")
    area = models.CharField("what needs improving", max_length=200)
    action = models.TextField("what is to be done", max_length=1000)
    owner = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    due_on = models.DateField("due by")
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.OPEN)
    published_at = models.DateTimeField(null=True, help_text="From then on, its words are fixed.")
    closed_at = models.DateTimeField(null=True)
    reminded_of = models.DateField(null=True, help_text="The date in its owner's last reminder.")

    objects = ImprovementQuerySet.as_manager()

    class Meta:
        ordering = ["due_on", "pk"]

    def __str__(self) -> str:
        return self.area

    def get_absolute_url(self) -> str:
        return reverse("evaluation:improvement", args=[self.pk])

    def standing_on(self, today: date) -> str:
        is_overdue = self.stage == Stage.OPEN and self.due_on < today
        return "Overdue" if is_overdue else self.get_stage_display()


class ProgressNote(Record):
    improvement = models.ForeignKey(Improvement, models.PROTECT, related_name="notes")
    stage = models.CharField(max_length=10, choices=Stage, help_text="Afterwards.")
    text = models.TextField(max_length=2000)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
