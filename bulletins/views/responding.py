"""What a recipient sends back."""

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins import warning_status
from bulletins.briefing import briefing
from bulletins.forms.issuing import StatusForm
from bulletins.models import Bulletin, Event, WarningStatus
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest, agency_of
from contacts.models import User
from dissemination import acknowledging
from dissemination.models import Message


@access.duty_staff
@require_POST
def acknowledge(request: SignedInRequest, pk: int) -> HttpResponse:
    bulletin = get_object_or_404(Bulletin.objects.visible_to(request.user), pk=pk)
    message = get_object_or_404(Message, bulletin=bulletin)
    try:
        acknowledging.acknowledge(message, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    return _back(request, bulletin.event)


@access.national_centres
@require_POST
def report_status(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.visible_to(request.user), pk=pk)
    form = StatusForm(request.POST)
    if not form.is_valid():
        return HttpResponseBadRequest("Say which status to report.")
    wanted = form.cleaned_data["status"]
    if "despite_alert" not in request.POST and _goes_against_alert(event, request.user, wanted):
        context = {"event": event, "mode": event.mode, "status": wanted}
        return render(request, "bulletins/confirm/status.html", context)
    status = warning_status.report(event, request.user, wanted)
    messages.success(
        request, phrase("Reported to {provider}. {status}.", provider=event.provider, status=status)
    )
    return _back(request, event)


def _goes_against_alert(event: Event, user: User, status: WarningStatus.Status) -> bool:
    """Whether a slip of the finger would tell the public that a coast under alert is safe."""
    is_calming = status in (WarningStatus.Status.NO_THREAT, WarningStatus.Status.ALL_CLEAR)
    if not (is_calming and event.mode == Mode.LIVE and event.latest_bulletin):
        return False
    return briefing(event.latest_bulletin, agency_of(user)).tone.is_alert


def _back(request: SignedInRequest, event: Event) -> HttpResponse:
    return redirect("home" if request.POST.get("from") == "home" else event)
