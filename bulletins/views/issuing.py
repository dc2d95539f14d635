"""The third screen: a draft is confirmed and goes out."""

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins import drafting, issuing, renditions
from bulletins.audience import audience
from bulletins.forms.issuing import ConfirmationForm, DraftForm
from bulletins.models import Bulletin, Event
from bulletins.renditions.edition import Edition
from bulletins.views import weighing
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.channels import Channel
from dissemination.health import health


@access.operators
@require_POST
def draft(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    form = DraftForm(request.POST)
    if not form.is_valid():
        return HttpResponseBadRequest("Say which kind of bulletin to draft.")
    try:
        return redirect(drafting.draft(event, request.user, **form.cleaned_data))
    except (InputError, RuleError) as error:
        messages.error(request, words_of(error))
        return redirect(event)


def confirmation(
    request: SignedInRequest, bulletin: Bulletin, form: ConfirmationForm | None = None
) -> HttpResponse:
    event = bulletin.event
    if bulletin.state == Bulletin.State.STALE:
        messages.error(request, phrase("That draft is out of date: the event has changed since."))
        return redirect(event)
    reach, now = audience(bulletin), timezone.now()
    edition = Edition.of(bulletin, now)
    companions = edition.service.companions(bulletin, edition.number, now)
    context = {
        "bulletin": bulletin,
        "event": event,
        "mode": event.mode,
        "audience": reach,
        "edition": edition,
        "companions": companions.made,
        "failed_products": companions.failed,
        "health": health(now),
        "sms": renditions.parts(Channel.SMS, edition) if Channel.SMS in reach.channels else [],
        **weighing.for_confirmation(bulletin, request.user),
        "form": form or ConfirmationForm(event.mode),
    }
    return render(request, f"bulletins/confirm/{event.mode}.html", context)


@access.operators
@require_POST
def issue(request: SignedInRequest, pk: int) -> HttpResponse:
    bulletin = get_object_or_404(Bulletin.objects.operated_by(request.user), pk=pk)
    form = ConfirmationForm(bulletin.event.mode, request.POST)
    if not form.is_valid():
        if bulletin.number:
            return redirect(bulletin)
        return confirmation(request, bulletin, form)
    try:
        issuing.issue(bulletin, request.user, **form.cleaned_data)
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect(bulletin.event)
    if bulletin.state == Bulletin.State.AWAITING:
        return redirect(bulletin)
    messages.success(request, phrase("{bulletin} is issued.", bulletin=bulletin))
    return redirect(bulletin.event)
