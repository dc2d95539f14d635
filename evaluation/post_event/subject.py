"""A post-event assessment as the subject of a report."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path as FilePath

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from common.errors import RuleError
from common.phrases import phrase
from contacts import notices
from contacts.models import Agency, User
from contacts.notices import Addressee
from evaluation.models import Report, ReportVersion, Round
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event.prefilling import PostEventHooks
from evaluation.post_event.reporting import Survey
from evaluation.questionnaires import catalogue
from evaluation.reports import subjects, versions
from evaluation.reports.subjects import Family, Path
from exercises.timeline import Party, StepKey


def install() -> None:
    catalogue.register(
        PostEventAssessment.FORM, FilePath(__file__).parent / "forms", PostEventHooks()
    )
    subjects.register(
        Family(
            link="assessment",
            subject=AssessmentSubject,
            worked_on_as=_worked_on_as,
            concerning=PostEventAssessment.objects.visible_to,
        )
    )


def write(assessment: PostEventAssessment, user: User, now: datetime) -> ReportVersion:
    """Begin the report with its first version. Doing it again gives the latest version."""
    if not AssessmentSubject(assessment).parties_of(user):
        raise PermissionDenied(
            phrase("Only the secretariat or a provider of this event can do that.")
        )
    with transaction.atomic():
        assessment.lock()
        if assessment.state != PostEventAssessment.State.OPEN:
            raise RuleError(
                phrase("No questionnaire has been sent, so there is nothing to report.")
            )
        report = assessment.report or Report.objects.create(name=assessment.name)
        assessment.report = report
        assessment.save(update_fields=["report"])
    return report.versions.last() or versions.make(report, user, now)


@dataclass(frozen=True)
class AssessmentSubject:
    """The providers and the secretariat write it together, and no step has a deadline."""

    assessment: PostEventAssessment
    path = Path.SECRETARIAT

    @property
    def url(self) -> str:
        return self.assessment.get_absolute_url()

    @property
    def agency_id(self) -> int:
        return Round.objects.about(self.assessment).get().organiser_id

    def parties_of(self, user: User) -> set[Party]:
        held = (Party.PROVIDER, Party.SECRETARIAT)
        return {p for p in held if _worked_on_as(user, p).filter(pk=self.assessment.pk).exists()}

    def addressees(self, party: Party) -> list[Addressee]:
        if party == Party.SECRETARIAT:
            return notices.secretariat()
        if party == Party.PROVIDER:
            return notices.people_of(each.provider.agency for each in self.assessment.events.all())
        if party == Party.RECIPIENTS:
            return notices.people_of(Agency.objects.filter(answers__round=self.assessment.round))
        return []

    def due_at(self, key: StepKey) -> None:
        return None

    def tick(self, key: StepKey, user: User, now: datetime) -> None:
        """There is no checklist."""

    def gather(self, now: datetime) -> Survey:
        return Survey.of(self.assessment, now)


def _worked_on_as(user: User, party: Party) -> QuerySet[PostEventAssessment]:
    """The secretariat is an author too, so its drafts wait on its own home page."""
    is_held = party == Party.PROVIDER or (party == Party.SECRETARIAT and user.is_secretariat)
    rows = PostEventAssessment.objects.conducted_by(user)
    return rows if is_held else rows.none()
