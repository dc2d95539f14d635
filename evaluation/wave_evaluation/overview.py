"""What one person sees of an exercise's evaluation."""

from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q

from contacts.models import User
from evaluation.models import Report, ReportVersion
from evaluation.models.debriefs import Debrief, Improvement
from evaluation.reports.subjects import versions_on
from evaluation.wave_evaluation import asking, debriefing, guide
from evaluation.wave_evaluation.facts import verdicts_on
from evaluation.wave_evaluation.subject import report_due_at
from exercises.models.schedules import Run
from exercises.models.wave_exercises import WaveExercise

LED_FOR = timedelta(days=180)  # After its last day, an exercise leaves the team's home pages.


def summary(exercise: WaveExercise, user: User) -> dict[str, Any]:
    runs = exercise.is_run_by(user)
    milestones = guide.milestones(exercise, user) if runs else []
    carried = Improvement.objects.carried_into(exercise).visible_to(user)
    return {
        "runs": runs,
        "milestones": milestones,
        "next": guide.next_of(milestones),
        "is_played": asking.played_runs().filter(scenario__exercise=exercise).exists(),
        "versions": versions_on(user, wave__exercise=exercise).reverse(),
        "carried": carried.select_related("owner__country", "exercise"),
    }


def desk(exercise: WaveExercise, user: User) -> dict[str, Any]:
    found = summary(exercise, user)
    answers = (
        asking.answers_in(exercise).visible_to(user).select_related("round", "agency__country")
    )
    debriefs = list(debriefing.visible_to(exercise, user))
    country = debriefing.country_of(exercise, user) if user.acts_for_agency else None
    sides = {"national": country} if country else {}
    held = {(each.country, each.kind) for each in debriefs}
    return {
        "exercise": exercise,
        "evaluation": found,
        "own_answers": answers.filter(agency=user.agency_id),
        "shared_answers": answers.submitted().filter(is_shared=True).exclude(agency=user.agency_id),
        "rounds": asking.rounds_of(exercise).readable_by(user).with_counts(),
        "debriefs": debriefs,
        "unwritten": [
            (side, Debrief(country=whose, kind=kind))
            for side, whose in (sides | ({"team": None} if found["runs"] else {})).items()
            for kind in Debrief.Kind.values
            if (whose, kind) not in held
        ],
        "improvements": exercise.improvements.visible_to(user).select_related("owner__country"),
        "verdicts": verdicts_on(exercise) if found["runs"] else [],
        "report_due_at": report_due_at(exercise),
    }


def next_steps(user: User, now: datetime) -> list[tuple[WaveExercise, guide.Milestone]]:
    """For the team, from the first day until there is a report, which then prompts by itself.

    While a scenario is being played, its console is the next step.
    """
    today = now.date()
    played = asking.played_runs().values("scenario__exercise")
    drafted = Report.objects.filter(pk__in=ReportVersion.objects.values("report"))
    begun = Q(starts_on__lte=today, ends_on__gte=today) | Q(pk__in=played)
    exercises = WaveExercise.objects.run_by(user).filter(
        begun, state=WaveExercise.State.ANNOUNCED, ends_on__gte=today - LED_FOR
    )
    playing = Run.objects.under_way().values("scenario__exercise")
    return [
        (each, step)
        for each in exercises.exclude(evaluation__report__in=drafted).exclude(pk__in=playing)
        if (step := guide.next_of(guide.milestones(each, user)))
    ]
