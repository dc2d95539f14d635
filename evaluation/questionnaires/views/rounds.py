"""A round as its readers see it: who has answered, and what they said."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from contacts import access
from contacts.access import SignedInRequest
from evaluation.models import Round
from evaluation.questionnaires import exports, rounds
from evaluation.questionnaires.views.downloads import export_response


@access.members
@require_safe
def round_page(request: SignedInRequest, pk: int) -> HttpResponse:
    asking = get_object_or_404(Round.objects.readable_by(request.user), pk=pk)
    context = vars(exports.of_round(asking)) | {
        "is_open": asking.is_open(timezone.now()),
        "may_run": Round.objects.run_by(request.user).filter(pk=pk).exists(),
    }
    return render(request, "evaluation/questionnaires/round.html", context)


@access.members
@require_safe
def export(request: SignedInRequest, pk: int, ending: str) -> HttpResponse:
    asking = get_object_or_404(Round.objects.readable_by(request.user), pk=pk)
    return export_response(exports.of_round(asking), asking.title, ending)


@access.duty_staff
@require_POST
def close(request: SignedInRequest, pk: int) -> HttpResponse:
    asking = get_object_or_404(Round.objects.run_by(request.user), pk=pk)
    rounds.close(asking, request.user, timezone.now())
    return redirect(asking)


@access.duty_staff
@require_POST
def open_again(request: SignedInRequest, pk: int) -> HttpResponse:
    asking = get_object_or_404(Round.objects.run_by(request.user), pk=pk)
    rounds.open_again(asking, request.user, timezone.now())
    return redirect(asking)
