"""Who gets which questionnaire, once a scenario has been played (§8.4)."""

from datetime import datetime, timedelta
from enum import StrEnum

from django.contrib.contenttypes.models import ContentType
from django.db import transaction
from django.db.models import Q, QuerySet

from bulletins.models.forwarding import Forward
from contacts.models import Agency, Role
from evaluation.models import Answer, Readership, Round
from evaluation.models.questionnaires import AnswerQuerySet, RoundQuerySet
from evaluation.questionnaires import letters, rounds
from exercises.applications.participants import NATIONAL_FUNCTIONS, participants
from exercises.models.applications import ChoiceQuerySet, Contact
from exercises.models.assistance import AssistanceStep
from exercises.models.schedules import Run, Step
from exercises.models.wave_exercises import Scenario, WaveExercise

TIME_TO_ANSWER = timedelta(days=30)


class Form(StrEnum):
    PROVIDER = "wave_provider"
    RECIPIENT = "wave_recipient"
    NATIONAL = "wave_national"
    ASSISTANCE = "wave_assistance"


def played_runs() -> QuerySet[Run]:
    """A run that was ended before its first bulletin was a false start."""
    with_bulletin = Step.objects.filter(bulletin__isnull=False).values("run")
    return Run.objects.filter(state=Run.State.ENDED, pk__in=with_bulletin)


def rounds_of(exercise: WaveExercise) -> RoundQuerySet:
    kind = ContentType.objects.get_for_model(Scenario)
    return Round.objects.filter(subject_type=kind, subject_id__in=exercise.scenarios.values("pk"))


def answers_in(exercise: WaveExercise) -> AnswerQuerySet:
    return Answer.objects.filter(round__in=rounds_of(exercise))


def respondents(scenario: Scenario) -> dict[Form, set[int]]:
    """Observers owe nothing. Whoever acted in a phase is asked about it, whatever its function."""
    chosen = scenario.choices.accepted()
    in_b = chosen.exclude(phase_b="") if scenario.has_phase_b else chosen.none()
    in_c = chosen.exclude(phase_c="") if scenario.has_phase_c else chosen.none()
    players = participants(scenario).filter(is_observer=False)
    provider, centre = scenario.provider.agency_id, scenario.exercise.coordination_centre_id

    def among(choices: ChoiceQuerySet, condition: Q) -> set[int]:
        theirs = players.filter(condition, country__in=choices.values("application__country"))
        return set(theirs.values_list("pk", flat=True))

    applied = Q(pk__in=chosen.values("application__agency"))
    named = Contact.objects.filter(
        application__in=chosen.values("application"),
        role__in=[Contact.Role.DIRECTOR, Contact.Role.CIVIL_PROTECTION],
    )
    responds = Q(is_civil_protection=True) | Q(pk__in=named.values("agency"))
    forwards = Forward.objects.filter(bulletin__event__run__scenario=scenario)
    forwarded = Q(pk__in=forwards.values("agency"))
    steps = AssistanceStep.objects.filter(request__scenario=scenario)
    responding_countries = players.filter(responds, country__isnull=False).values("country")
    stands_in = applied & ~Q(country__in=responding_countries)
    return {
        Form.PROVIDER: {provider},
        Form.RECIPIENT: among(chosen, NATIONAL_FUNCTIONS | applied) - {provider},
        Form.NATIONAL: among(
            in_b, Q(is_ntwc=True) | Q(is_twfp=True) | applied | responds | forwarded
        ),
        Form.ASSISTANCE: among(in_c, responds | stands_in | Q(pk__in=steps.values("agency")))
        | ({centre} if centre and in_c.exists() else set()),
    }


@transaction.atomic
def ask(scenario: Scenario, now: datetime) -> None:
    """Doing it again asks only those who have joined since, and gives a new run its 30 days."""
    scenario.exercise.lock()
    run = played_runs().filter(scenario=scenario).last()
    if run is None or run.ended_at is None:
        return
    due_at = run.ended_at + TIME_TO_ANSWER
    for form, agency_ids in respondents(scenario).items():
        if agency_ids:
            asking = rounds.open_round(
                form,
                scenario,
                name=f"{scenario.exercise.title[:90]}, {scenario.title[:90]}",
                organiser=secretariat() or scenario.provider.agency,
                agency_ids=agency_ids,
                readership=Readership.OFFICIAL,
                readers=scenario.exercise.team.all(),
                reference_time=run.started_at,
                due_at=due_at,
                now=now,
            )
            _catch_up(asking, agency_ids, due_at, now)


def ask_due(now: datetime) -> None:
    recent = played_runs().filter(ended_at__gt=now - TIME_TO_ANSWER)
    for scenario in Scenario.objects.filter(pk__in=recent.values("scenario")):
        ask(scenario, now)


def follow_team(exercise: WaveExercise) -> None:
    """Whoever leaves the team no longer reads the answers."""
    for asking in rounds_of(exercise):
        asking.readers.set(exercise.team.all())


def _catch_up(asking: Round, agency_ids: set[int], due_at: datetime, now: datetime) -> None:
    if asking.due_at < due_at:
        asking.due_at, asking.closes_at = due_at, due_at + rounds.LATE_ANSWERS
        asking.save(update_fields=["due_at", "closes_at"])
        reminded = asking.answers.filter(last_letter__gt=letters.Letter.INVITATION)
        reminded.update(last_letter=letters.Letter.INVITATION)
    if asking.is_open(now):
        for pk in sorted(agency_ids - set(asking.answers.values_list("agency", flat=True))):
            asking.answers.create(agency_id=pk)


def secretariat() -> Agency | None:
    return Agency.objects.filter(people__role=Role.SECRETARIAT, people__is_active=True).first()
