"""The first screen: an earthquake comes in."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from bulletins import events, replaying
from bulletins.forms.earthquakes import EarthquakeForm, NewEventForm, as_typed
from bulletins.models import Event
from bulletins.quakes.examples import Example, for_region
from common.errors import RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest, provider_of


@access.operators
def new_event(request: SignedInRequest) -> HttpResponse:
    form = NewEventForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            return redirect(events.open_event(request.user, form.cleaned_data["mode"], form.report))
        except RuleError as error:
            form.add_error(None, words_of(error))
    return render(
        request, "bulletins/new_event.html", {"form": form, "examples": _examples(request)}
    )


@access.operators
@require_http_methods(["GET", "POST"])
def example(request: SignedInRequest, slug: str) -> HttpResponse:
    """GET gives the example's file. POST replays it as an exercise that is under way."""
    chosen = next((each for each in _examples(request) if each.slug == slug), None)
    if chosen is None:
        raise Http404
    if request.method == "GET":
        disposition = {"Content-Disposition": f'attachment; filename="{chosen.filename}"'}
        return HttpResponse(chosen.read(), "application/octet-stream", headers=disposition)
    try:
        return redirect(replaying.open_example(request.user, chosen))
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect("bulletins:new-event")


@access.operators
def revise(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    if event.revision is None or event.revision.assessment.source:
        raise Http404
    form = EarthquakeForm(
        request.POST or None,
        request.FILES or None,
        initial=as_typed(event.revision.assessment.earthquake),
    )
    if form.is_valid():
        events.revise(event, request.user, form.report)
        messages.success(request, phrase("The earthquake is revised. Nothing has been sent yet."))
        return redirect(event)
    context = {"form": form, "event": event, "mode": event.mode}
    return render(request, "bulletins/revise.html", context)


def _examples(request: SignedInRequest) -> Sequence[Example]:
    return for_region(provider_of(request.user).region)
