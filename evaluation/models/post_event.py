from typing import Self

from django.db import models
from django.urls import reverse

from bulletins.incoming.origins import Origin
from bulletins.models import Event
from common.modes import Mode
from common.phrases import phrase
from contacts.models import User
from evaluation.models.questionnaires import Round
from evaluation.models.reports import Report


class PostEventAssessmentQuerySet(models.QuerySet["PostEventAssessment"]):
    def conducted_by(self, user: User) -> Self:
        """The secretariat, with the providers that issued bulletins on the event."""
        if user.is_secretariat:
            return self
        if user.provider is None:
            return self.none()
        return self.filter(pk__in=user.provider.events.values("post_event_assessments"))

    def visible_to(self, user: User) -> Self:
        asked = Round.objects.filter(
            form=PostEventAssessment.FORM, answers__agency=user.agency_id or 0
        )
        return self.filter(
            models.Q(pk__in=self.conducted_by(user).values("pk"))
            | models.Q(pk__in=asked.values("subject_id"))
        )


class PostEventAssessment(models.Model):
    """The survey of one real event. Several providers may each have a series on it."""

    FORM = "post_event"

    class State(models.TextChoices):
        PROPOSED = "proposed", phrase("Proposed")
        OPEN = "open", phrase("Questionnaire sent")
        DECLINED = "declined", phrase("Declined")

    name = models.CharField(max_length=140)
    origin_time = models.DateTimeField()
    latitude = models.FloatField()
    longitude = models.FloatField()
    events = models.ManyToManyField(Event, related_name="post_event_assessments")
    trigger = models.TextField(help_text="Why it was proposed.")
    proposed_at = models.DateTimeField()

    state = models.CharField(max_length=10, choices=State, default=State.PROPOSED)
    reason = models.CharField(max_length=300, blank=True, help_text="Why it was declined.")
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    report = models.OneToOneField(Report, models.PROTECT, null=True, related_name="assessment")

    objects = PostEventAssessmentQuerySet.as_manager()

    class Meta:
        ordering = ["-origin_time"]
        constraints = [
            models.UniqueConstraint(
                fields=["origin_time", "latitude", "longitude"], name="assessed_once"
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("evaluation:assessment", args=[self.pk])

    @property
    def origin(self) -> Origin:
        return Origin(Mode.LIVE, self.origin_time, self.latitude, self.longitude)

    @property
    def round(self) -> Round | None:
        return Round.objects.about(self).first()

    def lock(self) -> None:
        """Wait for any other change of it, and catch up with it. Needs a transaction."""
        rows = PostEventAssessment.objects.select_for_update(no_key=True)
        self.refresh_from_db(from_queryset=rows)
