"""The providers' forecasts for one earthquake, side by side."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.models import Event
from bulletins.models.zones import OutsideForecast
from bulletins.zones import access, comparing, differences, downloads, versions
from bulletins.zones.forms import OutsideForm, content_of
from bulletins.zones.views.forecasts import operated_event
from common import languages
from common.errors import InputError
from common.phrases import phrase
from contacts.access import SignedInRequest, operators


@access.readers
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, _visible_event(request, pk))


@access.readers
def table(request: SignedInRequest, pk: int) -> HttpResponse:
    event = _visible_event(request, pk)
    return downloads.comparison(event, comparing.entries(event, request.user))


@operators
@require_POST
def add(request: SignedInRequest, pk: int) -> HttpResponse:
    event, form = operated_event(request, pk), OutsideForm(request.POST, request.FILES)
    if form.is_valid():
        data = content_of(form.cleaned_data.pop("file"))
        try:
            reading = comparing.add_outside(event, request.user, data=data, **form.cleaned_data)
        except InputError as error:
            with languages.of_reader(request):
                lines = str(error).splitlines()
            for line in lines:
                form.add_error(None, line)
        else:
            said = phrase(
                "The file gives {given} of {zones} zones.",
                given=len(reading.figures),
                zones=len(reading.zones),
            )
            messages.success(request, said)
            for note in reading.notes:
                messages.warning(request, note)
            return redirect("bulletins:zones:comparison", pk)
    return _page(request, event, form=form)


@operators
@require_POST
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    own = OutsideForecast.objects.filter(event__in=Event.objects.operated_by(request.user))
    forecast = get_object_or_404(own, pk=pk)
    comparing.remove_outside(forecast, request.user)
    return redirect("bulletins:zones:comparison", forecast.event_id)


def _visible_event(request: SignedInRequest, pk: int) -> Event:
    return get_object_or_404(Event.objects.visible_to(request.user).exclude(revision=None), pk=pk)


def _page(request: SignedInRequest, event: Event, **bound_forms: Any) -> HttpResponse:
    entries = comparing.entries(event, request.user)
    lines = differences.lines(entries)
    context: dict[str, Any] = {
        "event": event,
        "revision": event.revision_for(request.user),
        "mode": event.mode,
        "entries": entries,
        "lines": lines,
        "pairs": differences.pairs(entries),
        "version": versions.in_force(),
        "shades": {
            line.zone.id: ["disputed", phrase("The providers differ")]
            if line.is_disputed
            else ["threat", phrase("Threat")]
            for line in lines
        },
    }
    if request.user.provider == event.provider:
        context |= {"form": OutsideForm(), "outside": comparing.outside(event, request.user)}
    return render(request, "bulletins/zones/comparison.html", context | bound_forms)
