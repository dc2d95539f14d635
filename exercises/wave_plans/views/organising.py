"""What the team does to an exercise."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from common import attachments
from common.errors import RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from exercises.applications.participants import invited_countries
from exercises.models.wave_exercises import WaveExercise
from exercises.wave_plans import planning
from exercises.wave_plans.forms import CancelForm, ExerciseForm, ObjectiveFormSet
from exercises.wave_plans.slots import overlaps_of


@access.overseers
def plan(request: SignedInRequest) -> HttpResponse:
    return _edit(request, None, [{"text": text} for text in planning.USUAL_OBJECTIVES])


@access.duty_staff
def amend(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.run_by(request.user), pk=pk)
    rows = [{"key": each.pk, "text": each.text} for each in exercise.objectives.all()]
    return _edit(request, exercise, rows)


@access.secretariat
def announce(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise, now = get_object_or_404(WaveExercise, pk=pk), timezone.now()
    if request.method == "POST":
        count = planning.announce(exercise, request.user, now)
        messages.success(
            request, phrase("Announced. Countries invited to apply: {count}.", count=count)
        )
        return redirect(exercise)
    context = {
        "exercise": exercise,
        "obstacle": planning.obstacle_to_announcing(exercise, now),
        "countries": invited_countries(exercise.region),
        "overlaps": overlaps_of(exercise),
    }
    return render(request, "exercises/wave_plans/announce.html", context)


@access.duty_staff
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.run_by(request.user), pk=pk)
    form = CancelForm(request.POST or None)
    if form.is_valid():
        try:
            planning.cancel(exercise, request.user, form.cleaned_data["reason"])
        except RuleError as error:
            form.add_error(None, words_of(error))
        else:
            messages.success(request, phrase("The exercise is cancelled."))
            return redirect(exercise)
    return render(request, "exercises/wave_plans/cancel.html", {"exercise": exercise, "form": form})


def _edit(
    request: SignedInRequest, exercise: WaveExercise | None, rows: list[dict[str, object]]
) -> HttpResponse:
    data = request.POST or None
    form = ExerciseForm(request.user, data, request.FILES or None, instance=exercise)
    objectives = ObjectiveFormSet(data, initial=rows, prefix="objectives")
    if all([form.is_valid(), objectives.is_valid()]):
        try:
            saved = _save(request, exercise, form, objectives.objectives)  # type: ignore[attr-defined]
        except RuleError as error:
            form.add_error(None, words_of(error))
        else:
            # Whoever has just left a draft's team can no longer open it.
            is_visible = WaveExercise.objects.visible_to(request.user).filter(pk=saved.pk).exists()
            return redirect(saved if is_visible else "exercises:waves")
    context = {"exercise": exercise, "form": form, "objectives": objectives}
    return render(request, "exercises/wave_plans/edit_exercise.html", context)


@transaction.atomic
def _save(
    request: SignedInRequest,
    exercise: WaveExercise | None,
    form: ExerciseForm,
    objectives: planning.Objectives,
) -> WaveExercise:
    given = form.cleaned_data
    documents = [*given["kept"], *map(attachments.keep, given["uploads"])]
    if exercise is None:
        return planning.plan(request.user, form.values, objectives, given["team"], documents)
    planning.amend(exercise, request.user, form.values, objectives, given["team"], documents)
    return exercise
