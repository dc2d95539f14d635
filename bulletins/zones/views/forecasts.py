"""An event's forecast for its operators, and an issued bulletin's for the national centres."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.models import Event, WaveRun
from bulletins.models.zones import IssuedForecast, ZoneForecast
from bulletins.products import visits
from bulletins.waves import runs
from bulletins.waves.forms import RunForm
from bulletins.zones import access, assessing, cautions, downloads, keeping, threats, uploads
from bulletins.zones.forms import ForecastFileForm, ForecastForm, content_of
from bulletins.zones.threats import Threats
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from common.polling import fragment
from contacts.access import SignedInRequest, operators


@operators
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, operated_event(request, pk))


@operators
def panel(request: SignedInRequest, pk: int) -> HttpResponse:
    return fragment(request, "bulletins/zones/summary.html", _standing(operated_event(request, pk)))


@operators
def result(request: SignedInRequest, pk: int) -> HttpResponse:
    return fragment(request, "bulletins/zones/result.html", _standing(operated_event(request, pk)))


@operators
@require_POST
def run(request: SignedInRequest, pk: int) -> HttpResponse:
    event, form = operated_event(request, pk), RunForm(request.POST)
    if form.is_valid():
        try:
            runs.start(event, request.user, form.cleaned_data["mechanism"])
            return redirect("bulletins:zones:forecast", pk)
        except RuleError as error:
            form.add_error(None, words_of(error))
    return _page(request, event, run_form=form)


@operators
@require_POST
def upload(request: SignedInRequest, pk: int) -> HttpResponse:
    event, form = operated_event(request, pk), ForecastFileForm(request.POST, request.FILES)
    if form.is_valid():
        data = content_of(form.cleaned_data["file"])
        try:
            assessing.read(data)
            return redirect("bulletins:zones:check", pk, uploads.hold(request.user, data))
        except InputError as error:
            for line in str(error).splitlines():
                form.add_error(None, line)
    return _page(request, event, file_form=form)


@operators
def check(request: SignedInRequest, pk: int, token: UUID) -> HttpResponse:
    event = operated_event(request, pk)
    try:
        data = uploads.held(request.user, token)
        reading = assessing.read(data)
    except InputError as error:
        messages.error(request, words_of(error))
        return redirect("bulletins:zones:forecast", pk)
    earlier = ZoneForecast.objects.operated_by(request.user).exclude(own_model="")
    own = earlier.filter(revision__event__mode=event.mode)
    initial = {
        "revision_id": event.revision_id,
        "model": own.values_list("own_model", flat=True).first(),
    }
    form = ForecastForm(request.POST or None, initial=initial)
    if form.is_valid():
        try:
            assessing.import_table(event, request.user, data=data, **form.cleaned_data)
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
            # The operator has now been told of any revision.
            form.data = {**request.POST.dict(), "revision_id": event.revision_id}
        else:
            uploads.release(token)
            messages.success(request, phrase("Your forecast is in force."))
            return redirect(event)
    context = {"event": event, "mode": event.mode, "form": form, "reading": reading}
    return render(request, "bulletins/zones/check.html", context)


@operators
@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    forecast = get_object_or_404(ZoneForecast.objects.operated_by(request.user), pk=pk)
    if forecast.run:
        runs.withdraw(forecast.run, request.user)
    else:
        keeping.withdraw(forecast, request.user)
    messages.success(request, phrase("Withdrawn: {forecast}.", forecast=forecast))
    return redirect("bulletins:zones:forecast", forecast.revision.event_id)


@access.readers
def issued(request: SignedInRequest, pk: int) -> HttpResponse:
    frozen = _issued(request, pk)
    event = frozen.bulletin.event
    later = event.bulletins.issued().filter(number__gt=frozen.bulletin.due_number)
    context = {
        "bulletin": frozen.bulletin,
        "mode": event.mode,
        "threats": Threats.of(frozen),
        "later": later.last(),
    }
    return render(request, "bulletins/zones/issued.html", context)


@access.readers
def dbf(request: SignedInRequest, pk: int) -> HttpResponse:
    return downloads.dbf(_issued(request, pk))


@access.readers
def shapefile(request: SignedInRequest, pk: int) -> HttpResponse:
    return downloads.shapefile_with_forecast(_issued(request, pk))


def operated_event(request: SignedInRequest, pk: int) -> Event:
    return get_object_or_404(Event.objects.operated_by(request.user).exclude(revision=None), pk=pk)


def _issued(request: SignedInRequest, bulletin_id: int) -> IssuedForecast:
    frozen = get_object_or_404(IssuedForecast.objects.visible_to(request.user), pk=bulletin_id)
    visits.record([frozen.bulletin], request.user)
    return frozen


def _standing(event: Event) -> dict[str, Any]:
    standing = threats.in_force(event)
    return {
        "event": event,
        "threats": standing,
        "cautions": cautions.about(standing) if standing else [],
        "latest": WaveRun.objects.of(event).filter(is_for_zones=True).for_lists().first(),
        "forecasts": ZoneForecast.objects.of(event).defer("figures_data"),
    }


def _page(request: SignedInRequest, event: Event, **bound_forms: Any) -> HttpResponse:
    context = {
        "event": event,
        "mode": event.mode,
        "run_form": RunForm(),
        "file_form": ForecastFileForm(),
    }
    return render(request, "bulletins/zones/forecast.html", context | bound_forms)
