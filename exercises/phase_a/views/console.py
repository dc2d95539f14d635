"""The controller's console."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from common.errors import InputError, RuleError
from common.phrases import words_of
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import User
from dissemination import holding
from dissemination.health import health
from exercises.applications import participants
from exercises.models.schedules import Item, Run, Step
from exercises.phase_a import board, checks, control, real_events, steering, transitions
from exercises.phase_a.forms import ImprovisedForm, ShiftForm, StartForm
from exercises.phase_a.views.schedule import own_scenario


@access.duty_staff
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario, user, now = own_scenario(request, pk), request.user, timezone.now()
    form = StartForm(scenario, request.POST if request.method == "POST" else None)
    if run := scenario.runs.under_way().first():
        return redirect(run)
    if form.is_valid():
        with _refusal_on(form):
            return redirect(control.start(scenario, user, now, **form.cleaned_data))
    operates = user.provider == scenario.provider
    context = {
        "scenario": scenario,
        "form": form,
        "operates": operates,
        "obstacle": control.obstacle(scenario),
        "other": Run.objects.under_way().filter(provider=scenario.provider).first(),
        "real_events": real_events.at_hand(scenario.provider, now) if operates else [],
        "recipients": participants.recipients(scenario).select_related("country"),
        "is_outside_slot": not scenario.starts_at <= now <= scenario.ends_at,
        "may_wait": now < scenario.t0 <= now + control.LONGEST_WAIT,
        "health": health(now) if operates else None,
        "mode": "exercise",
    }
    return render(request, "exercises/phase_a/start.html", context)


@access.duty_staff
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _board(_own_run(request, pk), request.user) | {"mode": "exercise"}
    return render(request, "exercises/phase_a/console.html", context)


@access.duty_staff
def live_board(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _board(_own_run(request, pk), request.user)
    return fragment(request, "exercises/phase_a/board.html", context)


@access.duty_staff
def clock(request: SignedInRequest, pk: int) -> HttpResponse:
    """Apart from the board, whose buttons must not be replaced every second."""
    return fragment(request, "exercises/phase_a/clock.html", {"run": _own_run(request, pk)})


@access.duty_staff
@require_POST
def pause(request: SignedInRequest, pk: int) -> HttpResponse:
    run = _own_run(request, pk)
    return _act(request, run, lambda: control.pause(run, request.user, timezone.now()))


@access.operators
@require_POST
def resume(request: SignedInRequest, pk: int) -> HttpResponse:
    run, is_sure, now = _own_run(request, pk), "despite_alert" in request.POST, timezone.now()
    return _act(request, run, lambda: control.resume(run, request.user, now, despite_alert=is_sure))


@access.duty_staff
def end(request: SignedInRequest, pk: int) -> HttpResponse:
    run = _own_run(request, pk)
    if request.method == "POST":
        return _act(request, run, lambda: control.end(run, request.user, timezone.now()))
    return render(request, "exercises/phase_a/end.html", {"run": run, "mode": "exercise"})


@access.duty_staff
def improvise(request: SignedInRequest, pk: int) -> HttpResponse:
    run = _own_run(request, pk)
    form = ImprovisedForm(run.recipients.all(), request.POST if request.method == "POST" else None)
    if form.is_valid():
        with _refusal_on(form):
            steering.improvise(run, request.user, timezone.now(), **form.cleaned_data)
            return redirect(run)
    context = {"run": run, "form": form, "mode": "exercise"}
    return render(request, "exercises/phase_a/improvise.html", context)


@access.duty_staff
@require_POST
def release(request: SignedInRequest, pk: int) -> HttpResponse:
    step = _own_step(request, pk)
    return _act(request, step.run, lambda: steering.release(step, request.user, timezone.now()))


@access.duty_staff
@require_POST
def skip(request: SignedInRequest, pk: int) -> HttpResponse:
    step = _own_step(request, pk)
    answer = _act(request, step.run, lambda: steering.skip(step, request.user, timezone.now()))
    if step.type == Item.Type.BULLETIN:
        for fault in checks.faults_ahead(step.run):
            messages.warning(request, fault)
    return answer


@access.duty_staff
def shift(request: SignedInRequest, pk: int) -> HttpResponse:
    step = _own_step(request, pk)
    form = ShiftForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with _refusal_on(form):
            steering.shift(step, request.user, timezone.now(), form.cleaned_data["minutes"])
            return redirect(step.run)
    context = {"run": step.run, "step": step, "form": form, "mode": "exercise"}
    return render(request, "exercises/phase_a/shift.html", context)


def _own_run(request: SignedInRequest, pk: int) -> Run:
    return get_object_or_404(Run.objects.controlled_by(request.user), pk=pk)


def _own_step(request: SignedInRequest, pk: int) -> Step:
    return get_object_or_404(Step, run__in=Run.objects.controlled_by(request.user), pk=pk)


def _act(request: SignedInRequest, run: Run, action: Callable[[], None]) -> HttpResponse:
    """The run may have moved on since the page was drawn, so a refusal shows on the console."""
    try:
        action()
    except (InputError, RuleError) as error:
        messages.error(request, words_of(error))
    return redirect(run)


@contextmanager
def _refusal_on(form: BaseForm) -> Iterator[None]:
    try:
        yield
    except (InputError, RuleError) as error:
        form.add_error(None, words_of(error))


def _board(run: Run, user: User) -> dict[str, Any]:
    now, operates = timezone.now(), user.provider == run.provider
    allowed = transitions.allowed(run)
    may_resume = operates and transitions.Action.RESUME in allowed
    return {
        "run": run,
        "rows": board.rows(run, user, now),
        "allowed": list(allowed),
        "operates": operates,
        "real_events": real_events.at_hand(run.provider, now) if may_resume else [],
        "held": holding.held(real_events.traffic(run)).count() if run.is_suspended else 0,
        "is_unattended": board.is_unattended(run, now),
        "log": run.log.select_related("user").reverse(),
    }
