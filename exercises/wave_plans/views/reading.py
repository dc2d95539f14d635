"""The pages of an exercise and of a scenario."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from contacts import access
from contacts.access import SignedInRequest
from exercises.applications import participants
from exercises.models.wave_exercises import Scenario, WaveExercise


@access.members
def exercise_page(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.visible_to(request.user), pk=pk)
    context = {"exercise": exercise, "runs": exercise.is_run_by(request.user)}
    return render(request, "exercises/wave_plans/exercise.html", context)


@access.members
def scenario_page(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario = get_object_or_404(Scenario.objects.visible_to(request.user), pk=pk)
    context = {
        "scenario": scenario,
        "exercise": scenario.exercise,
        "runs": scenario.is_run_by(request.user),
        "operates": request.user.provider == scenario.provider,
        "choice": participants.choice_of(scenario, request.user),
    }
    return render(request, "exercises/wave_plans/scenario.html", context)
