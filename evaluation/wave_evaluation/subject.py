"""A wave exercise as the subject of a report. The team writes it for the secretariat (§8.5)."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet

from common.errors import RuleError
from common.phrases import phrase
from contacts import access, notices
from contacts.models import Agency, User
from contacts.notices import Addressee
from evaluation.models import Answer, Report, ReportVersion
from evaluation.models.debriefs import Debrief, WaveEvaluation
from evaluation.reports import versions
from evaluation.reports.subjects import Family, Path
from evaluation.wave_evaluation import asking, facts, improving
from evaluation.wave_evaluation.judging import check_evaluates
from evaluation.wave_evaluation.reporting import Review
from evaluation.wave_evaluation.secrecy import Secrets
from exercises.models.schedules import Run
from exercises.models.wave_exercises import WaveExercise
from exercises.timeline import Party, StepKey

TIME_TO_REPORT = timedelta(days=90)


def write(exercise: WaveExercise, user: User, now: datetime) -> ReportVersion:
    """Begin the report with its first version. Doing it again gives the latest version."""
    check_evaluates(exercise, user)
    with transaction.atomic():
        exercise.lock()
        if not asking.played_runs().filter(scenario__exercise=exercise).exists():
            raise RuleError(phrase("No scenario has been played, so there is nothing to report."))
        report = Report.objects.filter(wave__exercise=exercise).first()
        if report is None:
            report = Report.objects.create(name=exercise.title)
            WaveEvaluation.objects.create(exercise=exercise, report=report)
    return report.versions.last() or versions.make(report, user, now)


def report_due_at(exercise: WaveExercise) -> datetime:
    return datetime.combine(exercise.ends_on, time(23, 59), UTC) + TIME_TO_REPORT


@dataclass(frozen=True)
class WaveSubject:
    """The exercise team has the part that a provider has in a test's report."""

    evaluation: WaveEvaluation
    path = Path.SECRETARIAT

    @property
    def exercise(self) -> WaveExercise:
        return self.evaluation.exercise

    @property
    def url(self) -> str:
        return self.exercise.get_absolute_url()

    @property
    def agency_id(self) -> int:
        """Its people read the audit log of the review, so it is no provider as such."""
        organiser = asking.secretariat() or access.agency_of(self.exercise.created_by)
        return organiser.pk

    def parties_of(self, user: User) -> set[Party]:
        if user.is_secretariat:
            return {Party.PROVIDER, Party.SECRETARIAT}
        return {Party.PROVIDER} if self.exercise.is_run_by(user) else set()

    def addressees(self, party: Party) -> list[Addressee]:
        match party:
            case Party.SECRETARIAT:
                return notices.secretariat()
            case Party.PROVIDER:
                team = self.exercise.team.filter(is_active=True)
                return [Addressee(each.email, each.agency_id) for each in team]
            case Party.RECIPIENTS:
                runs = Run.objects.filter(scenario__exercise=self.exercise)
                took_part = Q(pk__in=runs.values("recipients")) | Q(
                    provider__in=runs.values("provider")
                )
                return notices.people_of(Agency.objects.filter(took_part))
        return []

    def due_at(self, key: StepKey) -> datetime | None:
        return report_due_at(self.exercise) if key == StepKey.DRAFT_REPORT else None

    def tick(self, key: StepKey, user: User, now: datetime) -> None:
        if key == StepKey.PUBLICATION:
            improving.publish(self.exercise, now)

    def gather(self, now: datetime) -> Review:
        return Review(facts.gather(self.exercise, now))


def _obstacle(version: ReportVersion) -> str:
    """Asked again at publication: a country may stop sharing while a version is in review."""
    report, figures = version.report, version.figures
    if version.revision != report.revision:
        return "The texts, verdicts or improvements have changed since this version was made."
    if unmarked := [str(row["number"]) for row in figures["objectives"] if not row["verdict"]]:
        return (
            "Each objective must be marked as met or not, and these are not: "
            f"{', '.join(unmarked)}. Mark them on the exercise's page."
        )
    if (
        Answer.objects.filter(pk__in=figures["shared_answers"], is_shared=False).exists()
        or Debrief.objects.filter(pk__in=figures["shared_debriefs"], is_shared=False).exists()
    ):
        return "This version gives an answer or a debrief that is no longer shared."
    exercise = report.wave.exercise
    typed = [f"{each.title}\n{each.text}" for each in report.edits.filter(is_left_out=False)]
    typed += [f"{each}\n{each.action}" for each in exercise.improvements.filter(published_at=None)]
    typed += [row["reason"] for row in figures["objectives"]]
    if found := Secrets.of(exercise).find("\n".join(typed)):
        return f"A text, a verdict or an improvement holds {found[0]}. Reword it."
    return ""


def _worked_on_as(user: User, party: Party) -> QuerySet[WaveEvaluation]:
    is_held = party == Party.PROVIDER or (party == Party.SECRETARIAT and user.is_secretariat)
    rows = WaveEvaluation.objects.filter(exercise__in=WaveExercise.objects.run_by(user))
    return rows if is_held else rows.none()


def _concerning(user: User) -> QuerySet[WaveEvaluation]:
    return WaveEvaluation.objects.filter(exercise__in=WaveExercise.objects.visible_to(user))


WAVES = Family(
    link="wave",
    subject=WaveSubject,
    worked_on_as=_worked_on_as,
    concerning=_concerning,
    obstacle=_obstacle,
)
