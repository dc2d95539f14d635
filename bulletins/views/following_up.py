"""After the issue: the call list, one delivery's log, and sending it again."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins import deliveries
from bulletins.audience import candidates
from bulletins.board import board, unfold
from bulletins.forms.issuing import CallForm
from bulletins.models import Bulletin
from common.errors import RuleError
from common.paging import page_of
from common.phrases import lowered, phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.channels import Channel
from dissemination import calling, resending
from dissemination.models import Message


@access.operators
def calls(request: SignedInRequest, pk: int) -> HttpResponse:
    bulletin = get_object_or_404(Bulletin.objects.operated_by(request.user), pk=pk)
    message = get_object_or_404(Message, bulletin=bulletin)
    form = CallForm(candidates(bulletin.event).filter(channel=Channel.VOICE), request.POST or None)
    if form.is_valid():
        call = calling.log_call(message, user=request.user, **form.cleaned_data)
        messages.success(
            request, phrase("{agency}: {call}.", agency=call.agency, call=lowered(words_of(call)))
        )
        return redirect(request.get_full_path())
    whole = board(bulletin, timezone.now())
    countries = sorted(whole.countries, key=lambda country: bool(country.acknowledged_at))
    page = page_of(countries, request, lines=whole.agency_counts["agencies"])
    unfold(bulletin, page)
    context = {"bulletin": bulletin, "mode": message.mode, "page": page, "form": form}
    return render(request, "bulletins/calls.html", context)


@access.members
def delivery(request: SignedInRequest, pk: int) -> HttpResponse:
    delivery = get_object_or_404(deliveries.visible_to(request.user), pk=pk)
    carried = deliveries.carried_by(delivery)
    context = {
        "delivery": delivery,
        "carried": carried,
        "bulletin": carried if isinstance(carried, Bulletin) else None,
        "mode": delivery.message.mode,
        "operates": carried.event.provider == request.user.provider,
        "parts": delivery.message.renditions.get(delivery.channel, []),
    }
    return render(request, "bulletins/delivery.html", context)


@access.operators
@require_POST
def resend(request: SignedInRequest, pk: int) -> HttpResponse:
    delivery = get_object_or_404(deliveries.operated_by(request.user), pk=pk)
    try:
        resending.resend(delivery, request.user)
        messages.success(request, phrase("{delivery} is queued again.", delivery=delivery))
    except RuleError as error:
        messages.error(request, words_of(error))
    carried = deliveries.carried_by(delivery)
    return redirect(carried.event if carried == carried.event.latest_bulletin else carried)
