"""The pages of an exercise and of a scenario."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from common import attachments
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import User
from exercises.applications import participants, prefilling
from exercises.models.applications import Application
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.wave_plans.slots import overlaps_of, slots_of, timetable
from exercises.wave_plans.views.packages import panel_context


@access.members
def listing(request: SignedInRequest) -> HttpResponse:
    exercises = WaveExercise.objects.visible_to(request.user).prefetch_related("scenarios")
    page = Paginator(exercises.reverse(), 30).get_page(request.GET.get("page"))
    return render(request, "exercises/wave_plans/list.html", {"page": page})


@access.members
def exercise_page(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.visible_to(request.user), pk=pk)
    context = {
        "exercise": exercise,
        "runs": exercise.is_run_by(request.user),
        "slots": timetable(exercise.scenarios.select_related("provider__agency")),
        "overlaps": overlaps_of(exercise),
        "team": exercise.team.filter(is_active=True).select_related("agency__country"),
        **_taking_part(exercise, request.user),
    }
    return render(request, "exercises/wave_plans/exercise.html", context)


@access.members
def document(request: SignedInRequest, pk: int, attachment_pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.visible_to(request.user), pk=pk)
    return attachments.serve(get_object_or_404(exercise.documents, pk=attachment_pk))


@access.members
def scenario_page(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario = get_object_or_404(Scenario.objects.visible_to(request.user), pk=pk)
    exercise, user = scenario.exercise, request.user
    choices = scenario.choices.accepted().select_related("application__country")
    context = {
        **panel_context(scenario, user),
        "exercise": exercise,
        "operates": user.provider == scenario.provider,
        "may_remove": exercise.is_run_by(user) and not scenario.runs.exists(),
        "choice": participants.choice_of(scenario, user),
        "choices": choices.order_by("application__country__name"),
        "slots": slots_of(scenario),
        "overlaps": [each for each in overlaps_of(exercise) if scenario in each.scenarios],
    }
    return render(request, "exercises/wave_plans/scenario.html", context)


def _taking_part(exercise: WaveExercise, user: User) -> dict[str, object]:
    applications, own = exercise.applications, user.agency.country if user.agency else None
    latest = prefilling.latest(exercise, own) if own else None
    country = participants.country_to_apply_for(exercise, user)
    return {
        "accepted_count": applications.accepted().count(),
        "waiting_count": applications.filter(state=Application.State.WAITING).count(),
        "application": latest and applications.visible_to(user).filter(pk=latest.pk).first(),
        "may_apply": country and exercise.is_open_on(timezone.now().date()),
        "has_release": country and applications.accepted().filter(country=country).exists(),
    }
