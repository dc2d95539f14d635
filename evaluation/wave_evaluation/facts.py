"""All that a report on an exercise rests on, read once. It holds no unshared answer or note."""

from dataclasses import dataclass
from datetime import datetime

from bulletins.models.forwarding import ForwardedCopy
from contacts.models import Agency
from evaluation.models import Answer, Round
from evaluation.models.debriefs import Debrief, Improvement, Verdict
from evaluation.wave_evaluation import asking, timings
from evaluation.wave_evaluation.timings import RunTiming
from exercises.models.applications import Choice
from exercises.models.assistance import AssistanceOffer, AssistanceRequest
from exercises.models.schedules import Run, Step
from exercises.models.wave_exercises import Objective, Scenario, WaveExercise
from exercises.phase_b import journal


@dataclass(frozen=True, kw_only=True)
class National:
    """A country's phase B, in counts: its lists and its log are its own."""

    choice: Choice
    forward_s: list[float]
    adapted: int
    copies: int
    acknowledged: int
    actions: int


@dataclass(frozen=True, kw_only=True)
class Assistance:
    request: AssistanceRequest
    needs: int
    needs_met: int
    offers: int
    accepted: int
    first_offer_at: datetime | None


@dataclass(frozen=True)
class Returns:
    scenario: str
    title: str
    asked: int
    submitted: int
    shared: int
    is_awaited: bool


@dataclass(frozen=True, kw_only=True)
class Facts:
    exercise: WaveExercise
    now: datetime
    scenarios: list[Scenario]
    choices: list[Choice]
    runs: list[RunTiming]
    agencies: dict[int, str]
    national: list[National]
    assistance: list[Assistance]
    returns: list[Returns]
    shared_answers: list[Answer]
    shared_debriefs: list[Debrief]
    verdicts: list[tuple[Objective, Verdict | None]]
    improvements: list[Improvement]
    carried: list[Improvement]

    @property
    def played(self) -> list[Scenario]:
        return list(dict.fromkeys(each.run.scenario for each in self.runs))

    @property
    def is_interim(self) -> bool:
        is_playing = any(not each.run.has_ended for each in self.runs)
        is_to_come = any(s not in self.played and self.now < s.ends_at for s in self.scenarios)
        return is_playing or is_to_come or any(each.is_awaited for each in self.returns)


def gather(exercise: WaveExercise, now: datetime) -> Facts:
    scenarios = list(exercise.scenarios.select_related("provider__agency"))
    runs = [timing for scenario in scenarios for timing in _runs(scenario)]
    played = {each.run.scenario_id for each in runs}
    accepted = Choice.objects.accepted().filter(scenario__exercise=exercise)
    choices = list(
        accepted.select_related("application__country", "scenario").order_by(
            "application__country__name", "scenario__starts_at"
        )
    )
    addressed = {pk for run in runs for message in run.messages for pk in message.addressed}
    agencies = Agency.objects.filter(pk__in=addressed).select_related("country")
    requests = AssistanceRequest.objects.filter(scenario__exercise=exercise)
    shared = asking.answers_in(exercise).submitted().filter(is_shared=True)
    return Facts(
        exercise=exercise,
        now=now,
        scenarios=scenarios,
        choices=choices,
        runs=runs,
        agencies={each.pk: str(each) for each in agencies},
        national=[
            _national(each)
            for each in choices
            if each.phase_b and each.scenario.has_phase_b and each.scenario_id in played
        ],
        assistance=[_assistance(each) for each in requests.exclude(submitted_at=None)],
        returns=[_returns(each, now) for each in asking.rounds_of(exercise).order_by("pk")],
        shared_answers=list(shared.select_related("agency__country", "round")),
        shared_debriefs=list(exercise.debriefs.filter(is_shared=True)),
        verdicts=verdicts_on(exercise),
        improvements=list(exercise.improvements.select_related("owner__country")),
        carried=list(
            Improvement.objects.carried_into(exercise).select_related("owner", "exercise")
        ),
    )


def verdicts_on(exercise: WaveExercise) -> list[tuple[Objective, Verdict | None]]:
    objectives = exercise.objectives.select_related("verdict")
    return [(each, getattr(each, "verdict", None)) for each in objectives]


def _runs(scenario: Scenario) -> list[RunTiming]:
    runs: list[Run] = list(scenario.runs.filter(pk__in=Step.objects.sent().values("run")))
    return [
        timings.of_run(run, f"{scenario}, run {number}" if len(runs) > 1 else str(scenario))
        for number, run in enumerate(runs, start=1)
    ]


def _national(choice: Choice) -> National:
    scenario, country = choice.scenario, choice.application.country
    forwards = list(journal.forwards_of(scenario, country).select_related("bulletin__message"))
    copies = ForwardedCopy.objects.filter(forward__in=forwards)
    return National(
        choice=choice,
        forward_s=[max(each.delay.total_seconds(), 0.0) for each in forwards],
        adapted=sum(each.is_adapted for each in forwards),
        copies=copies.count(),
        acknowledged=copies.exclude(acknowledged_at=None).count(),
        actions=scenario.national_actions.filter(country=country).count(),
    )


def _assistance(request: AssistanceRequest) -> Assistance:
    needs = list(request.needs.all())
    offers = list(AssistanceOffer.objects.filter(need__request=request))
    accepted = [each for each in offers if each.state == AssistanceOffer.State.ACCEPTED]
    return Assistance(
        request=request,
        needs=len(needs),
        needs_met=sum(
            sum(each.quantity for each in accepted if each.need_id == need.pk) >= need.quantity
            for need in needs
        ),
        offers=len(offers),
        accepted=len(accepted),
        first_offer_at=min((each.created_at for each in offers), default=None),
    )


def _returns(asked: Round, now: datetime) -> Returns:
    total, submitted = asked.answers.count(), asked.answers.submitted()
    count = submitted.count()
    return Returns(
        str(asked.subject),
        asked.definition.title,
        asked=total,
        submitted=count,
        shared=submitted.filter(is_shared=True).count(),
        is_awaited=count < total and asked.is_open(now) and now < asked.due_at,
    )
