"""What players do: acknowledge an inject, and rehearse."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from contacts import access
from contacts.access import SignedInRequest
from dissemination import acknowledging
from dissemination.models import Message
from exercises.models.schedules import Rehearsal, Step
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import rehearsing

REHEARSALS_COMPARED = 6


@access.duty_staff
@require_POST
def acknowledge(request: SignedInRequest, pk: int) -> HttpResponse:
    injects = Step.objects.injects_for(request.user).filter(pk=pk)
    acknowledging.acknowledge(get_object_or_404(Message, step__in=injects), request.user)
    return redirect("home")


@access.operators
def rehearsals(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario = get_object_or_404(Scenario.objects.operated_by(request.user), pk=pk)
    if request.method == "POST":
        return redirect(rehearsing.start(scenario, request.user, timezone.now()).event)
    own = scenario.rehearsals.filter(operator=request.user).select_related("event").reverse()
    context = {
        "scenario": scenario,
        "rehearsals": rehearsing.compared(list(own), REHEARSALS_COMPARED),
        "mode": "exercise",
    }
    return render(request, "exercises/phase_a/rehearsals.html", context)


@access.operators
@require_POST
def finish_rehearsal(request: SignedInRequest, pk: int) -> HttpResponse:
    rehearsal = get_object_or_404(Rehearsal, operator=request.user, pk=pk)
    rehearsing.finish(rehearsal)
    return redirect("exercises:rehearsals", rehearsal.scenario_id)
