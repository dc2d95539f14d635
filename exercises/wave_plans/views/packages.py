"""A scenario's package and its charts."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from common import attachments
from common.jobs import JobState
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import User
from exercises.models.wave_exercises import Package, Scenario
from exercises.wave_plans.packages import building
from exercises.wave_plans.packages.terms import CHARTS


@access.members
def panel(request: SignedInRequest, pk: int) -> HttpResponse:
    context = panel_context(_visible(request, pk), request.user)
    return fragment(request, "exercises/wave_plans/package/panel.html", context)


def panel_context(scenario: Scenario, user: User) -> dict[str, object]:
    return {
        "scenario": scenario,
        "runs": scenario.is_run_by(user),
        "package": building.status(scenario),
        "charts": CHARTS,
    }


@access.duty_staff
@require_POST
def build(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario = _visible(request, pk)
    building.ask(scenario, request.user)
    return redirect(f"{scenario.get_absolute_url()}#package")


@access.members
def pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    return download(_visible(request, pk))


def download(scenario: Scenario) -> HttpResponse:
    name = slugify(f"exercise {scenario.exercise} {scenario}")
    return attachments.download(f"{name}.pdf", bytes(_ready(scenario).pdf), "application/pdf")


@access.members
def chart(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    if (svg := _ready(_visible(request, pk)).charts.get(name)) is None:
        raise Http404
    return HttpResponse(svg, "image/svg+xml", headers={"Cache-Control": "private, max-age=3600"})


def _visible(request: SignedInRequest, pk: int) -> Scenario:
    return get_object_or_404(Scenario.objects.visible_to(request.user), pk=pk)


def _ready(scenario: Scenario) -> Package:
    return get_object_or_404(scenario.packages, state=JobState.DONE)
