from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from evaluation.models.debriefs import Debrief, Improvement
from evaluation.wave_evaluation import debriefing, improving, judging, overview, subject
from evaluation.wave_evaluation.forms import (
    DebriefForm,
    ImprovementForm,
    ProgressForm,
    VerdictsForm,
)
from exercises.models.wave_exercises import WaveExercise


@access.members
@require_safe
def desk(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, "desk", overview.desk(_visible(request, pk), request.user))


@access.duty_staff
@require_POST
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _run(request, pk)
    try:
        return redirect(subject.write(exercise, request.user, timezone.now()))
    except RuleError as error:
        messages.error(request, words_of(error))
        return _back(exercise, "report")


@access.duty_staff
def verdicts(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _run(request, pk)
    form = VerdictsForm(exercise, request.POST or None)
    if _carry_out(form, lambda: judging.judge(exercise, request.user, form.marks)):
        return _back(exercise, "report")
    return _page(request, "verdicts", {"exercise": exercise, "form": form})


@access.members
@never_cache
@require_safe
def debrief(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.visible_to(request.user), debriefs=pk)
    shown = get_object_or_404(debriefing.visible_to(exercise, request.user), pk=pk)
    context = {
        "exercise": exercise,
        "debrief": shown,
        "said": debriefing.said_in(shown),
        "may_write": debriefing.may_write(exercise, shown.country, request.user),
    }
    return _page(request, "debrief", context)


@access.duty_staff
@never_cache
def write_debrief(request: SignedInRequest, pk: int, side: str, kind: str) -> HttpResponse:
    """``side`` is "team", or "national" for the user's own country."""
    exercise, user, now = _visible(request, pk), request.user, timezone.now()
    if kind not in Debrief.Kind.values or side not in ("team", "national"):
        raise Http404
    country = debriefing.country_of(exercise, user) if side == "national" else None
    if (side == "national" and not country) or not debriefing.may_write(exercise, country, user):
        raise PermissionDenied(phrase("These notes are written by those whose debrief it is."))
    held = exercise.debriefs.filter(country=country, kind=kind).first()
    held = held or Debrief(country=country, kind=kind, held_on=now.date())
    form = DebriefForm(kind, request.POST or None, initial=forms.model_to_dict(held) | held.notes)

    def save() -> None:
        notes = dict(form.cleaned_data)
        particulars = {name: notes.pop(name) for name in ("held_on", "is_shared", "version")}
        debriefing.write(exercise, country, kind, user, now, notes=notes, **particulars)

    if _carry_out(form, save):
        return _back(exercise, "debriefs")
    return _page(request, "write_debrief", {"exercise": exercise, "debrief": held, "form": form})


@access.duty_staff
def add_improvement(request: SignedInRequest, pk: int) -> HttpResponse:
    return _set_down(request, Improvement(exercise=_run(request, pk)))


@access.duty_staff
def edit_improvement(request: SignedInRequest, pk: int) -> HttpResponse:
    return _set_down(request, _of_team(request, pk))


@access.duty_staff
@require_POST
def remove_improvement(request: SignedInRequest, pk: int) -> HttpResponse:
    removed = _of_team(request, pk)
    try:
        improving.remove(removed, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    return _back(removed.exercise, "improvements")


@access.members
def improvement(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    shown = get_object_or_404(Improvement.objects.visible_to(user), pk=pk)
    form = ProgressForm(request.POST or None, initial={"stage": shown.stage})
    if _carry_out(form, lambda: improving.track(shown, user, timezone.now(), **form.cleaned_data)):
        return redirect(shown)
    is_tracker = Improvement.objects.tracked_by(user).filter(pk=pk).exists()
    context = {
        "exercise": shown.exercise,
        "improvement": shown,
        "notes": shown.notes.select_related("created_by__agency") if is_tracker else (),
        "form": form if improving.may_track(shown, user) else None,
        "runs": shown.exercise.is_run_by(user),
    }
    return _page(request, "improvement", context)


def _set_down(request: SignedInRequest, row: Improvement) -> HttpResponse:
    form = ImprovementForm(row, request.POST or None)
    now = timezone.now()
    if _carry_out(form, lambda: improving.set_down(row, request.user, form.cleaned_data, now)):
        return _back(row.exercise, "improvements")
    context = {"exercise": row.exercise, "improvement": row, "form": form}
    return _page(request, "set_improvement", context)


def _carry_out(form: forms.Form, deed: Callable[[], object]) -> bool:
    """A refusal goes on the form, which keeps what was typed."""
    if form.is_valid():
        try:
            deed()
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
    return form.is_valid()


def _visible(request: SignedInRequest, pk: int) -> WaveExercise:
    return get_object_or_404(WaveExercise.objects.visible_to(request.user), pk=pk)


def _run(request: SignedInRequest, pk: int) -> WaveExercise:
    return get_object_or_404(WaveExercise.objects.run_by(request.user), pk=pk)


def _of_team(request: SignedInRequest, pk: int) -> Improvement:
    run = WaveExercise.objects.run_by(request.user)
    return get_object_or_404(Improvement, exercise__in=run, pk=pk)


def _back(exercise: WaveExercise, panel: str) -> HttpResponse:
    return redirect(f"{reverse('evaluation:wave', args=[exercise.pk])}#{panel}")


def _page(request: SignedInRequest, name: str, context: dict[str, Any]) -> HttpResponse:
    return render(request, f"evaluation/wave_evaluation/{name}.html", context)
