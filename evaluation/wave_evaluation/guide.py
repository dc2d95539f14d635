"""The way from playing a scenario to the published report, and how far an exercise has come."""

from dataclasses import dataclass

from django.urls import reverse

from bulletins.models.forwarding import Forward
from common.phrases import Words, phrase
from contacts.models import User
from evaluation.models import ReportVersion
from evaluation.wave_evaluation import asking
from exercises.models.assistance import AssistanceOffer
from exercises.models.national import NationalAction
from exercises.models.schedules import Run
from exercises.models.wave_exercises import WaveExercise

State = ReportVersion.State


@dataclass(frozen=True)
class Milestone:
    title: Words
    how: Words
    url: str
    is_done: bool
    is_needed: bool = True  # Otherwise the report can be written without it.


def milestones(exercise: WaveExercise, user: User) -> list[Milestone]:
    """For the team. Empty while the exercise has no scenario."""
    scenarios = list(exercise.scenarios.select_related("provider__agency"))
    if not scenarios:
        return []
    last = Run.objects.filter(scenario__exercise=exercise).last()
    scenario = next((s for s in scenarios if last and s.pk == last.scenario_id), scenarios[0])
    there, desk = scenario.get_absolute_url(), reverse("evaluation:wave", args=[exercise.pk])
    console = reverse("exercises:console", args=[scenario.pk])
    versions = ReportVersion.objects.filter(report__wave__exercise=exercise)
    states = list(versions.values_list("state", "report"))
    report = reverse("evaluation:report", args=[states[0][1]]) if states else f"{desk}#report"
    reached = {state for state, _ in states[-1:]} | {s for s, _ in states if s == State.PUBLISHED}

    found = [
        Milestone(
            phrase("Play {scenario}", scenario=scenario),
            phrase(
                "A watch operator of {provider} starts it. For a trial, choose a high speed.",
                provider=scenario.provider,
            ),
            console if user.provider == scenario.provider else there,
            asking.played_runs().filter(scenario__exercise=exercise).exists(),
        )
    ]
    if exercise.state == WaveExercise.State.DRAFT:
        how = phrase("The secretariat announces it, and so invites the countries.")
        found.insert(
            0, Milestone(phrase("Announce the exercise"), how, exercise.get_absolute_url(), False)
        )
    if scenario.has_phase_b:
        forwards = Forward.objects.filter(bulletin__event__run__scenario=scenario)
        found.append(
            Milestone(
                phrase("Pass the alert on (phase B)"),
                phrase(
                    "A country's focal point forwards a bulletin to civil protection from its home "
                    "page, and logs what was done."
                ),
                there,
                forwards.exists() or NationalAction.objects.filter(scenario=scenario).exists(),
                is_needed=False,
            )
        )
    if scenario.has_phase_c:
        offers = AssistanceOffer.objects.filter(need__request__scenario=scenario)
        found.append(
            Milestone(
                phrase("Ask for assistance (phase C)"),
                phrase(
                    "The affected country writes a request, the coordination centre passes it on, "
                    "an assisting country makes an offer, and the first accepts it."
                ),
                there,
                offers.filter(state=AssistanceOffer.State.ACCEPTED).exists(),
                is_needed=False,
            )
        )
    return [
        *found,
        Milestone(
            phrase("Answer the questionnaires"),
            phrase(
                "They open when a scenario ends, on each participant's home page, and take 30 days."
            ),
            f"{desk}#questionnaires",
            asking.answers_in(exercise).submitted().exists(),
            is_needed=False,
        ),
        Milestone(
            phrase("Hold the debriefs"),
            phrase("A hot one at once, and a cold one within three weeks."),
            f"{desk}#debriefs",
            exercise.debriefs.exists(),
            is_needed=False,
        ),
        Milestone(
            phrase("Set the improvements"),
            phrase("The team gives each an owner and a date."),
            f"{desk}#improvements",
            exercise.improvements.exists(),
            is_needed=False,
        ),
        Milestone(
            phrase("Mark the objectives"),
            phrase("The team marks each as met or not."),
            reverse("evaluation:verdicts", args=[exercise.pk]),
            not exercise.objectives.filter(verdict=None).exists(),
        ),
        Milestone(
            phrase("Write the report"),
            phrase("The team drafts it, edits its findings and good practices, and submits it."),
            report,
            bool(reached & {State.WITH_SECRETARIAT, State.APPROVED, State.PUBLISHED}),
        ),
        Milestone(
            phrase("Publish the report"),
            phrase("The secretariat approves and publishes it."),
            report,
            State.PUBLISHED in reached,
        ),
    ]


def next_of(found: list[Milestone]) -> Milestone | None:
    """The first that is needed or that lies beyond all that is done."""
    furthest = max((n for n, each in enumerate(found) if each.is_done), default=0)
    undone = (m for n, m in enumerate(found) if not m.is_done and (m.is_needed or n > furthest))
    return next(undone, None)
