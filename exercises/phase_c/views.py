from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from common import attachments
from common.errors import InputError, RuleError
from common.modes import Mode
from common.pdf import render_pdf
from common.phrases import Words, phrase, words_of
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from exercises.models.assistance import AssistanceOffer, AssistanceRequest
from exercises.phase_b import holding
from exercises.phase_c import annex, board, drafting, forms, seats, stepping
from exercises.phase_c.seats import Seat
from exercises.phase_c.transitions import TRANSITIONS, Action

BUTTONS: dict[str, Words] = {
    Action.SUBMIT: phrase("Send to the coordination centre"),
    Action.SEND_BACK: phrase("Send back for details"),
    Action.PASS_ON: phrase("Pass on to the offering countries"),
    Action.REMARK: phrase("Send the question or remark"),
    Action.CLOSE: phrase("Close the request"),
    Action.ACCEPT: phrase("Accept the offer"),
    Action.DECLINE: phrase("Decline the offer"),
    Action.WITHDRAW: phrase("Withdraw the offer"),
}


def _context(seat: Seat, **more: Any) -> dict[str, Any]:
    held = holding.why_held(seat.scenario, timezone.now())
    return {"seat": seat, "scenario": seat.scenario, "mode": Mode.EXERCISE, "held": held, **more}


def _page(request: SignedInRequest, name: str, seat: Seat, **more: Any) -> HttpResponse:
    return render(request, f"exercises/phase_c/{name}.html", _context(seat, **more))


@access.members
def overview(request: SignedInRequest, pk: int) -> HttpResponse:
    seat = seats.find(request.user, pk)
    return _page(request, "board", seat, cards=board.cards(seat), steps=board.history(seat))


@access.members
def live(request: SignedInRequest, pk: int) -> HttpResponse:
    seat = seats.find(request.user, pk)
    context = _context(seat, cards=board.cards(seat), steps=board.history(seat))
    return fragment(request, "exercises/phase_c/live.html", context)


@access.duty_staff
@require_POST
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    asked = drafting.start(seats.find(request.user, pk))
    return redirect("exercises:assistance:edit", asked.pk)


@access.members
def read(request: SignedInRequest, pk: int) -> HttpResponse:
    seat, asked = seats.find_request(request.user, pk)
    card, sections = board.card(seat, asked), annex.written_out(asked)
    return _page(request, "request", seat, asked=asked, card=card, sections=sections)


@access.members
def file(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    """The form as a PDF, or its situation map."""
    _, asked = seats.find_request(request.user, pk)
    if name == "map" and asked.situation_map:
        return attachments.serve(asked.situation_map)
    if name != "form":
        raise Http404
    sent = asked.steps.filter(action__in=[Action.SUBMIT, Action.UPDATE]).last()
    context = {"asked": asked, "sections": annex.written_out(asked), "sent": sent}
    content = render_pdf("exercises/phase_c/print.html", context)
    return attachments.download(f"exercise-request-{pk}.pdf", content, "application/pdf")


@access.duty_staff
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    seat, asked = seats.find_request(request.user, pk)
    if asked.country != seat.country:
        raise PermissionDenied(phrase("Only the requesting country changes its request."))
    posted = request.POST.copy() or None
    form = forms.RequestForm(posted, request.FILES or None, request=asked)
    needs = forms.need_forms(asked, posted)
    if posted and "more" in posted and needs.management_form.is_valid():
        posted["needs-TOTAL_FORMS"] = str(min(needs.total_form_count() + 3, forms.MOST_NEEDS))
        needs = forms.need_forms(asked, posted)
    elif posted and form.is_valid() and needs.is_valid():
        try:
            _save(seat, asked, form, forms.wanted(needs))
            return _saved(request, seat, asked)
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
            asked.refresh_from_db()
            posted["version"] = str(asked.version)
    is_out = drafting.is_out(asked)
    return _page(request, "edit", seat, asked=asked, form=form, needs=needs, is_out=is_out)


@transaction.atomic
def _save(
    seat: Seat, asked: AssistanceRequest, form: forms.RequestForm, needs: list[drafting.Wanted]
) -> None:
    values = form.values
    if upload := form.cleaned_data["situation_map"]:
        values["situation_map"] = attachments.keep(upload)
    drafting.save(seat, asked, values, needs, version=form.cleaned_data["version"])


def _saved(request: SignedInRequest, seat: Seat, asked: AssistanceRequest) -> HttpResponse:
    """The draft is kept even if it cannot be sent."""
    if drafting.is_out(asked):
        return redirect(seat)
    if "send" not in request.POST:
        messages.success(request, phrase("The draft is saved. Nothing was sent."))
        return redirect(asked)
    try:
        stepping.take(seat, asked, Action.SUBMIT)
    except (InputError, RuleError) as error:
        messages.error(request, phrase("Saved, but not sent. {error}", error=error))
        return redirect(request.path)
    return redirect(seat)


@access.duty_staff
def step(
    request: SignedInRequest, pk: int, action: str, offer_pk: int | None = None
) -> HttpResponse:
    seat, asked = seats.find_request(request.user, pk)
    if action not in stepping.PLAIN_ACTIONS:
        raise Http404
    offers = AssistanceOffer.objects.filter(need__request=asked)
    offer = None if offer_pk is None else get_object_or_404(offers, pk=offer_pk)
    if seat.party_to(asked, offer) not in TRANSITIONS[action].by:
        raise PermissionDenied(seat.obstacle(action, asked, offer))
    form = forms.NoteForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            stepping.take(seat, asked, action, offer=offer, note=form.cleaned_data["note"])
            return redirect(seat)
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
    subject = offer or asked
    return _page(request, "step", seat, subject=subject, form=form, button=BUTTONS[action])


@access.duty_staff
def offer(request: SignedInRequest, pk: int, need_pk: int) -> HttpResponse:
    seat, asked = seats.find_request(request.user, pk)
    need = get_object_or_404(asked.needs, pk=need_pk)
    if seat.party_to(asked, None) not in TRANSITIONS[Action.OFFER].by:
        raise PermissionDenied(seat.obstacle(Action.OFFER, asked))
    form = forms.OfferForm(request.POST or None)
    if form.is_valid():
        try:
            stepping.make_offer(seat, need, **form.cleaned_data)
            return redirect(seat)
        except RuleError as error:
            form.add_error(None, words_of(error))
    subject = phrase(
        "{country} asks for {quantity} × {need}",
        country=asked.country,
        quantity=f"{need.quantity:,}",
        need=need,
    )
    return _page(request, "step", seat, subject=subject, form=form, button=phrase("Make the offer"))
