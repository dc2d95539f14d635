from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.incoming import attaching, comparing, receiving
from bulletins.incoming.forms import DepthForm, MessageForm, PlacementForm
from bulletins.incoming.panel import panel_context
from bulletins.models import Event, ReceivedMessage
from common import attachments
from common.errors import InputError, RuleError
from common.modes import Mode
from common.phrases import phrase, words_of
from common.polling import Fragment
from common.templatetags.utc import utc
from contacts import access
from contacts.access import SignedInRequest
from contacts.shared_polls import shared

RECENT_EVENTS = 30


@access.members
def message_list(request: SignedInRequest) -> HttpResponse:
    form = MessageForm()
    if request.method == "POST":
        access.duty_staff.check(request.user)
        form = MessageForm(request.POST, request.FILES)
    if form.is_valid():
        try:
            return _report(request, receiving.receive(request.user, form.original))
        except InputError as error:
            form.add_error(None, words_of(error))
    rows = ReceivedMessage.objects.visible_to(request.user).defer("text")
    page = Paginator(rows, 25).get_page(request.GET.get("page"))
    return render(request, "bulletins/incoming/list.html", {"form": form, "page": page})


def _report(request: SignedInRequest, receipts: list[receiving.Receipt]) -> HttpResponse:
    for receipt in receipts:
        row = receipt.received
        if receipt.duplicate:
            entered = utc(row.entered_at)
            messages.info(
                request,
                phrase(
                    "{row} was entered at {entered}. This duplicate is dropped.",
                    row=row,
                    entered=entered,
                ),
            )
        elif row.message:
            messages.success(request, phrase("{row} is kept.", row=row))
        else:
            messages.warning(request, phrase("{row} is kept as it came.", row=row))
    return redirect(receipts[0].received if len(receipts) == 1 else "bulletins:incoming:list")


@access.members
def message(request: SignedInRequest, pk: int) -> HttpResponse:
    received = get_object_or_404(ReceivedMessage.objects.visible_to(request.user), pk=pk)
    return _message_page(request, received, DepthForm())


def _message_page(
    request: SignedInRequest, received: ReceivedMessage, depth_form: DepthForm
) -> HttpResponse:
    user = request.user
    attached = attaching.events_of(received, user)
    others = Event.objects.visible_to(user).exclude(pk__in=[event.pk for event in attached])
    if received.mode:
        others = others.filter(mode=received.mode)
    has_own = any(event.provider == user.provider for event in attached)
    context = {
        "received": received,
        "said": received.message,
        "mode": received.mode,
        "attached": [(event, event.revision_for(user)) for event in attached],
        "choices": [(each, each.revision_for(user)) for each in others.for_lists()[:RECENT_EVENTS]],
        "may_open": user.provider and not has_own and received.mode != Mode.TEST,
        "depth_form": depth_form,
        "comparison": comparing.for_message(received, user),
    }
    return render(request, "bulletins/incoming/message.html", context)


@access.members
def original(request: SignedInRequest, pk: int) -> HttpResponse:
    return download(get_object_or_404(ReceivedMessage.objects.visible_to(request.user), pk=pk))


def download(received: ReceivedMessage) -> HttpResponse:
    """Never under a type of the sender's choosing, which a browser might run."""
    return attachments.download(f"received-{received.pk}.txt", bytes(received.original.data))


@access.duty_staff
@require_POST
def place(request: SignedInRequest, pk: int) -> HttpResponse:
    received = get_object_or_404(ReceivedMessage.objects.managed_by(request.user), pk=pk)
    form = PlacementForm(request.POST)
    if not form.is_valid():
        return HttpResponseBadRequest("Choose an event.")
    event = get_object_or_404(Event.objects.visible_to(request.user), pk=form.cleaned_data["event"])
    try:
        attaching.place(received, event, request.user, attached=form.cleaned_data["attached"])
    except RuleError as error:
        messages.error(request, words_of(error))
    return redirect(received)


@access.operators
@require_POST
def open_event(request: SignedInRequest, pk: int) -> HttpResponse:
    received = get_object_or_404(ReceivedMessage.objects.managed_by(request.user), pk=pk)
    form = DepthForm(request.POST)
    if form.is_valid():
        try:
            return redirect(attaching.open_event(received, request.user, **form.cleaned_data))
        except (InputError, RuleError) as error:
            messages.error(request, phrase("No event was opened. {error}", error=error))
    return _message_page(request, received, form)


@shared(access.members, longest=4)
def panel(request: SignedInRequest, pk: int) -> Fragment:
    event = get_object_or_404(Event.objects.visible_to(request.user), pk=pk)
    context, is_personal = panel_context(event, request.user), event.is_rehearsal
    return Fragment(request, "bulletins/incoming/panel.html", context, is_personal=is_personal)
