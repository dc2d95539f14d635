"""What the team and a provider do to a scenario."""

from datetime import UTC, datetime, time, timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from bulletins.regions.traits import TRAITS
from common.errors import RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.wave_plans import copying, scenarios
from exercises.wave_plans.forms import CopyForm, ScenarioForm

_FORM = "exercises/wave_plans/edit_scenario.html"


@access.duty_staff
def add(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.run_by(request.user), pk=pk)
    t0 = datetime.combine(exercise.starts_on, time(9), UTC)
    lasts = timedelta(hours=12 if TRAITS[exercise.region].has_zones else 3)  # An ocean is wide.
    morning = {"starts_at": t0 - timedelta(hours=1), "t0": t0, "ends_at": t0 + lasts}
    form = ScenarioForm(exercise, request.user, request.POST or None, initial=morning)
    if form.is_valid():
        try:
            return redirect(scenarios.add(exercise, request.user, form.cleaned_data))
        except RuleError as error:
            form.add_error(None, words_of(error))
    return render(request, _FORM, {"exercise": exercise, "form": form})


@access.duty_staff
def amend(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario = get_object_or_404(Scenario.objects.run_by(request.user), pk=pk)
    form = ScenarioForm(scenario.exercise, request.user, request.POST or None, instance=scenario)
    if form.is_valid():
        try:
            scenarios.amend(scenario, request.user, form.cleaned_data)
        except RuleError as error:
            form.add_error(None, words_of(error))
        else:
            if set(form.changed_data) & set(scenarios.EARTHQUAKE):
                messages.info(
                    request, phrase("Check that the master schedule still fits the earthquake.")
                )
            return redirect(scenario)
    context = {"exercise": scenario.exercise, "scenario": scenario, "form": form}
    return render(request, _FORM, context)


@access.overseers
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    source = get_object_or_404(Scenario.objects.run_by(request.user), pk=pk)
    form = CopyForm(source, request.user, request.POST or None)
    if form.is_valid():
        given = dict(form.cleaned_data)
        into, name = given.pop("into"), given.pop("name")
        try:
            if into:
                made = copying.copy(source, request.user, into=into, **given)
            else:
                made = copying.copy_to_new_exercise(
                    source, request.user, name=name, now=timezone.now(), **given
                )
        except RuleError as error:
            form.add_error(None, words_of(error))
        else:
            messages.success(request, phrase("This is the copy, with the same master schedule."))
            return redirect(made)
    context = {"exercise": source.exercise, "scenario": source, "form": form}
    return render(request, "exercises/wave_plans/copy.html", context)


@access.duty_staff
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    own = Scenario.objects.filter(exercise__in=WaveExercise.objects.run_by(request.user))
    scenario = get_object_or_404(own, pk=pk)
    if request.method == "POST":
        scenarios.remove(scenario, request.user)
        messages.success(request, phrase("{scenario} is removed.", scenario=scenario))
        return redirect(scenario.exercise)
    context = {"exercise": scenario.exercise, "scenario": scenario}
    return render(request, "exercises/wave_plans/remove.html", context)
