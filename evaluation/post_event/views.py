from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from bulletins.models import Event
from common.errors import InputError, RuleError
from common.fields import UtcField
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.forms.choosing import AgenciesField
from contacts.models import Agency
from evaluation.kpis import providers
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event import deciding, proposing, subject
from evaluation.reports.subjects import versions_for
from exercises.website import asked_among

EVENTS_OFFERED = 50


class OpeningForm(forms.Form):
    due_at = UtcField(label=phrase("Answers are due at (UTC)"))
    agencies = AgenciesField(
        Agency.objects.none(), label=phrase("Ask"), widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, request: SignedInRequest) -> None:
        candidates = deciding.candidates()
        due_at = (timezone.now() + deciding.USUAL_TIME).replace(hour=12, minute=0)
        initial = {"due_at": due_at, "agencies": asked_among(candidates)}
        super().__init__(request.POST if "open" in request.POST else None, initial=initial)
        self.fields["agencies"].queryset = candidates  # type: ignore[attr-defined]


class DecliningForm(forms.Form):
    reason = forms.CharField(label=phrase("Why there will be no survey"), max_length=300)


@access.members
@require_safe
def listing(request: SignedInRequest) -> HttpResponse:
    others = providers.live_events().filter(post_event_assessments=None).for_lists()
    context = {
        "assessments": PostEventAssessment.objects.visible_to(request.user),
        "events": others[:EVENTS_OFFERED] if request.user.is_secretariat else (),
    }
    return render(request, "evaluation/post_event/list.html", context)


@access.secretariat
@require_POST
def propose(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.visible_to(request.user), pk=pk)
    return redirect(proposing.propose(event, request.user, timezone.now()))


@access.members
def assessment(request: SignedInRequest, pk: int) -> HttpResponse:
    user, now = request.user, timezone.now()
    shown = get_object_or_404(PostEventAssessment.objects.visible_to(user), pk=pk)
    opening = OpeningForm(request)
    declining = DecliningForm(request.POST if "decline" in request.POST else None)
    try:
        if opening.is_valid():
            deciding.open_survey(shown, user, now=now, **opening.cleaned_data)
            messages.success(request, phrase("The questionnaire is on its way."))
            return redirect(shown)
        if declining.is_valid():
            deciding.decline(shown, user, declining.cleaned_data["reason"], now)
            return redirect(shown)
    except (InputError, RuleError) as error:
        messages.error(request, words_of(error))
    context = {
        "assessment": shown,
        "events": shown.events.visible_to(user).for_lists(),
        "conducts": PostEventAssessment.objects.conducted_by(user).filter(pk=pk).exists(),
        "versions": versions_for(user).filter(report__assessment=shown).reverse(),
        "opening": opening,
        "declining": declining,
    }
    return render(request, "evaluation/post_event/assessment.html", context)


@access.overseers
@require_POST
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = get_object_or_404(PostEventAssessment.objects.conducted_by(request.user), pk=pk)
    return redirect(subject.write(shown, request.user, timezone.now()))
