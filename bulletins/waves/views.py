"""An event's wave heights, for its provider's operators."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from bulletins.models import Event, WaveForecast, WaveRun
from bulletins.waves import forecasts, runs
from bulletins.waves.forms import ImportForm, RunForm
from bulletins.waves.height_tables import write_heights
from common import attachments
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from forecast.waves.accuracy import CAUTION
from forecast.waves.pictures import SCALE


@access.operators
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, _event(request, pk))


@access.operators
def panel(request: SignedInRequest, pk: int) -> HttpResponse:
    return fragment(request, "bulletins/waves/summary.html", _standing(_event(request, pk)))


@access.operators
def status(request: SignedInRequest, pk: int) -> HttpResponse:
    return fragment(request, "bulletins/waves/status.html", _standing(_event(request, pk)))


@access.operators
def result(request: SignedInRequest, pk: int) -> HttpResponse:
    """The result in force, or the one that ``?run=`` names."""
    context = _standing(_event(request, pk))
    named = [
        run for run in context["runs"] if run.forecast and str(run.pk) == request.GET.get("run")
    ]
    context |= {"shown": named[0] if named else context["in_force"], "scale": SCALE}
    return fragment(request, "bulletins/waves/result.html", context)


@access.operators
@require_POST
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    event, form = _event(request, pk), RunForm(request.POST)
    if form.is_valid():
        try:
            runs.start(event, request.user, form.cleaned_data["mechanism"])
        except RuleError as error:
            form.add_error(None, words_of(error))
        else:
            return redirect(event) if "stay" in request.POST else _to_page(event.pk)
    return _page(request, event, run_form=form)


@access.operators
@require_POST
def import_results(request: SignedInRequest, pk: int) -> HttpResponse:
    event, form = _event(request, pk), ImportForm(request.POST, request.FILES)
    if form.is_valid():
        files = {
            name: file.read() for name in ("table", "grid") if (file := form.cleaned_data[name])
        }
        try:
            runs.import_results(event, request.user, **form.cleaned_data | files)
        except (InputError, RuleError) as error:
            for line in str(error).splitlines():
                form.add_error(None, line)
            # The operator has now been told of any revision.
            form.data = {**request.POST.dict(), "revision_id": event.revision_id}
        else:
            messages.success(request, phrase("The results are imported, and take precedence."))
            return _to_page(event.pk)
    return _page(request, event, import_form=form)


@access.operators
@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(WaveRun.objects.operated_by(request.user), pk=pk)
    runs.withdraw(run, request.user)
    messages.success(request, phrase("Withdrawn: {run}.", run=run))
    return _to_page(run.revision.event_id)


@access.operators
def run_map(request: SignedInRequest, pk: int) -> HttpResponse:
    run, forecast = _finished(request, pk)
    earthquake = run.revision.assessment.earthquake
    points = [
        {
            "name": row.site.name,
            "position": row.site.position,
            "metres": row.heights.max_beach,
            "threat": row.exceeds(forecast.threshold_m),
        }
        for row in reversed(forecast.highest_first)
        if row.site.position and row.heights.max_beach is not None
    ]
    return JsonResponse(
        {
            "epicentre": [earthquake.latitude, earthquake.longitude],
            "points": points,
            "bounds": forecast.picture_bounds,
            "picture": reverse("bulletins:waves:picture", args=[pk]),
        }
    )


@access.operators
def picture(request: SignedInRequest, pk: int) -> HttpResponse:
    _, forecast = _finished(request, pk)
    if forecast.picture is None:
        raise Http404
    return HttpResponse(bytes(forecast.picture.content), "image/png")


@access.operators
def table(request: SignedInRequest, pk: int) -> HttpResponse:
    _, forecast = _finished(request, pk)
    model = forecast.own_model or "Built-in model: coarse guidance"
    return attachments.download(
        f"heights-{pk}.csv", write_heights(forecast.rows, model), "text/csv"
    )


@access.operators
def grid(request: SignedInRequest, pk: int) -> HttpResponse:
    from bulletins.waves.grid_files import write_grid
    from forecast.waves.rasters import Raster

    _, forecast = _finished(request, pk)
    if forecast.peaks is None:
        raise Http404
    peaks = Raster.from_bytes(bytes(forecast.peaks.content))
    return attachments.download(f"crests-{pk}.asc", write_grid(peaks))


def _event(request: SignedInRequest, pk: int) -> Event:
    return get_object_or_404(Event.objects.operated_by(request.user).exclude(revision=None), pk=pk)


def _finished(request: SignedInRequest, pk: int) -> tuple[WaveRun, WaveForecast]:
    run = get_object_or_404(WaveRun.objects.operated_by(request.user), pk=pk)
    if run.forecast is None:
        raise Http404
    return run, run.forecast


def _standing(event: Event) -> dict[str, Any]:
    all_runs = list(WaveRun.objects.of(event).for_lists())
    return {
        "event": event,
        "runs": all_runs,
        "latest": next((run for run in all_runs if not run.is_import), None),
        "in_force": forecasts.in_force(all_runs),
        "caution": CAUTION,
    }


def _page(request: SignedInRequest, event: Event, **bound_forms: Any) -> HttpResponse:
    context = {
        "event": event,
        "mode": event.mode,
        "caution": CAUTION,
        "has_zones": event.traits.has_zones,
        "run_form": RunForm(),
        "import_form": ImportForm(initial={"revision_id": event.revision_id}),
    }
    return render(request, "bulletins/waves/page.html", context | bound_forms)


def _to_page(event_id: int) -> HttpResponse:
    return redirect("bulletins:waves:page", event_id)
