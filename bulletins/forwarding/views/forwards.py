"""Forwarding a bulletin, and following it."""

from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST

from bulletins.forwarding import addressing, following, sending
from bulletins.forwarding.forms import ForwardForm
from bulletins.forwarding.marking import Words
from bulletins.forwarding.offering import Offer, offer_to, passable
from bulletins.forwarding.rules import forwarders
from bulletins.models import Bulletin
from bulletins.models.forwarding import Forward, ForwardedCopy
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from common.polling import fragment
from common.templatetags.utc import utc_clock
from contacts import access
from contacts.access import SignedInRequest, agency_of
from contacts.models import Agency
from dissemination import resending
from dissemination.channels.sms import lengths
from dissemination.models import Delivery
from dissemination.parcels import OWN_LINK


def _offer(request: SignedInRequest, pk: int) -> Offer:
    return offer_to(request.user, get_object_or_404(passable(request.user), pk=pk))


@forwarders
def compose(request: SignedInRequest, pk: int) -> HttpResponse:
    agency, offered = agency_of(request.user), _offer(request, pk)
    event = offered.bulletin.event
    earlier = addressing.each_once(addressing.told_earlier(agency, event))
    if request.method == "POST":
        form = ForwardForm(request.POST, agency=agency)
        if form.is_valid() and (sent := _send(request, offered, form)):
            return redirect(sent)
    else:
        words = _starting_words(request, offered, agency)
        initial = {"is_adapted": True, **asdict(words)} if words else {}
        form = ForwardForm(agency=agency, initial=initial | {"to_earlier": bool(earlier)})
    context = {
        "form": form,
        "offer": offered,
        "bulletin": offered.bulletin,
        "mode": event.mode,
        "earlier": earlier,
        "may_pass_retraction": offered.retraction
        and passable(request.user).filter(pk=offered.retraction.pk).exists(),
        "forwards": agency.forwards.filter(bulletin=offered.bulletin),
        "wordings": agency.wordings.all(),
        "chosen": request.GET.get("wording", ""),
        **_preview(offered, form.words),
    }
    return render(request, "bulletins/forwarding/compose.html", context)


def _send(request: SignedInRequest, offered: Offer, form: ForwardForm) -> Forward | None:
    choices = {
        name: form.cleaned_data[name]
        for name in ("confirm", "lists", "to_earlier", "despite_newer")
    }
    try:
        sent, is_new = sending.forward(offered.bulletin, request.user, words=form.words, **choices)
    except (InputError, RuleError) as error:
        form.add_error(None, words_of(error))
        return None
    if not is_new:
        when = utc_clock(sent.created_at)
        messages.info(
            request,
            phrase(
                "{created_by} forwarded this at {when}. It went once.",
                created_by=sent.created_by,
                when=when,
            ),
        )
    return sent


def _starting_words(request: HttpRequest, offered: Offer, agency: Agency) -> Words | None:
    chosen = request.GET.get("wording", "")
    for saved in agency.wordings.all():
        if str(saved.pk) == chosen:
            words = Words(subject=saved.subject, text=saved.text, sms=saved.sms)
            return words.filled(offered.values)
    return offered.start if chosen or offered.as_it_is is None else None


def _preview(offered: Offer, words: Words | None) -> dict[str, Any]:
    try:
        marked = sending.prepare(offered, words)
    except (InputError, RuleError) as error:
        return {"problem": words_of(error)}
    link = ForwardedCopy(token="x" * len(ForwardedCopy().token)).link
    parts = [part.replace(OWN_LINK, link) for part in marked.sms]
    return {"marked": marked, "sms": [(part, *lengths.used(part)) for part in parts]}


@forwarders
@require_POST
def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    form = ForwardForm(request.POST, agency=agency_of(request.user))
    form.full_clean()
    context = _preview(_offer(request, pk), form.words)
    return fragment(request, "bulletins/forwarding/preview.html", context)


def _board(request: SignedInRequest, pk: int) -> dict[str, Any]:
    forward = get_object_or_404(Forward.objects.visible_to(request.user), pk=pk)
    return {"board": following.board(forward), "forward": forward, "bulletin": forward.bulletin}


@access.members
def board(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _board(request, pk)
    forward = context["forward"]
    context["mode"] = forward.message.mode
    readable = Bulletin.objects.visible_to(request.user).filter(pk=forward.bulletin_id).exists()
    context["bulletin_url"] = forward.bulletin.get_absolute_url() if readable else reverse("home")
    return render(request, "bulletins/forwarding/board.html", context)


@access.members
def live_board(request: SignedInRequest, pk: int) -> HttpResponse:
    return fragment(request, "bulletins/forwarding/copies.html", _board(request, pk))


@forwarders
@require_POST
def reached(request: SignedInRequest, pk: int) -> HttpResponse:
    copy = get_object_or_404(ForwardedCopy, forward__agency=agency_of(request.user), pk=pk)
    following.acknowledge(copy, ForwardedCopy.Means.TELEPHONE, request.user)
    return redirect(copy.forward)


@forwarders
@require_POST
def resend(request: SignedInRequest, pk: int) -> HttpResponse:
    delivery = get_object_or_404(Delivery, message__forward__agency=agency_of(request.user), pk=pk)
    forward = delivery.message.forward
    sending.check_may_go(forward.bulletin.event)
    resending.resend(delivery, request.user)
    return redirect(forward)


@access.duty_staff
@require_POST
def acknowledge(request: SignedInRequest, pk: int) -> HttpResponse:
    copy = get_object_or_404(agency_of(request.user).forwarded_copies, pk=pk)
    following.acknowledge(copy, ForwardedCopy.Means.PORTAL, request.user)
    return redirect("home")


@access.public
@never_cache
@csrf_exempt  # The link is the credential, and a mail app may keep no cookies.
@require_http_methods(["GET", "HEAD", "POST"])
def copy(request: HttpRequest, token: str) -> HttpResponse:
    """Mail scanners open every link, so only pressing the button counts."""
    found = ForwardedCopy.objects.filter(token=token.lower()).first()
    if found is None:
        return render(request, "dissemination/unknown_link.html", status=404)
    if request.method == "POST":
        following.acknowledge(found, ForwardedCopy.Means.LINK)
        return redirect(found)
    message = found.forward.message
    later = following.later_copy(found)
    context = {"copy": found, "message": message, "mode": message.mode, "later": later}
    return render(request, "bulletins/forwarding/copy.html", context)
