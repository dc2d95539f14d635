"""Reading and editing a scenario's master schedule of events."""

import io
from typing import Any

import msgspec
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from common.phrases import phrase
from contacts import access
from contacts.access import SignedInRequest
from exercises.models.schedules import Entry, Item, Reading
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import checks, editing, gauges, schedules
from exercises.phase_a.forms import ENTRY_FORMS, ReadingFormSet


def own_scenario(request: SignedInRequest, pk: int) -> Scenario:
    scenarios = Scenario.objects.run_by(request.user)
    return get_object_or_404(scenarios.select_related("exercise", "provider__agency"), pk=pk)


@access.duty_staff
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    scenario = own_scenario(request, pk)
    verdicts = checks.verdicts(scenario, scenario.entries.prefetch_related("addressees"))
    context = {
        "scenario": scenario,
        "rows": [(each, scenario.t0 + each.item.after) for each in verdicts],
        "has_faults": any(each.fault for each in verdicts),
        "cautions": list(checks.cautions(scenario, verdicts)),
        "is_running": schedules.is_running(scenario),
        "mode": "exercise",
    }
    return render(request, "exercises/phase_a/schedule.html", context)


@access.duty_staff
def workbook(request: SignedInRequest, pk: int) -> FileResponse:
    data = io.BytesIO(schedules.workbook(own_scenario(request, pk)))
    return FileResponse(data, as_attachment=True, filename=f"exercise-schedule-{pk}.xlsx")


@access.duty_staff
@require_POST
def reset(request: SignedInRequest, pk: int) -> HttpResponse:
    editing.reset(own_scenario(request, pk), request.user)
    messages.success(
        request, phrase("This is the Manual's schedule. Check its readings: they are rough.")
    )
    return redirect("exercises:schedule", pk)


@access.duty_staff
def add(request: SignedInRequest, pk: int, kind: str) -> HttpResponse:
    if kind not in ENTRY_FORMS:
        raise Http404
    return _edit(request, Entry(scenario=own_scenario(request, pk), type=kind))


@access.duty_staff
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    return _edit(request, _own_entry(request, pk))


@access.duty_staff
@require_POST
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    entry = _own_entry(request, pk)
    editing.remove(entry, request.user)
    messages.success(request, phrase("“{title}” is removed.", title=entry.title))
    return redirect("exercises:schedule", entry.scenario_id)


def _own_entry(request: SignedInRequest, pk: int) -> Entry:
    return get_object_or_404(Entry, scenario__in=Scenario.objects.run_by(request.user), pk=pk)


def _edit(request: SignedInRequest, entry: Entry) -> HttpResponse:
    data = request.POST if request.method == "POST" else None
    form = ENTRY_FORMS[entry.type](data, instance=entry)
    is_valid = form.is_valid()
    context: dict[str, Any] = {"form": form, "entry": entry, "mode": "exercise"}
    if entry.type == Item.Type.BULLETIN:
        minutes = form.cleaned_data.get("minutes") if form.is_bound else None
        readings = ReadingFormSet(
            data,
            initial=entry.readings_data,
            prefix="readings",
            form_kwargs={"bulletin_minutes": minutes},
        )
        context |= {"readings": readings, "places": gauges.known()}
        if is_valid := readings.is_valid() and is_valid:
            kept = [each for each in readings if each not in readings.deleted_forms]
            rows = [each.cleaned_data for each in kept if each.cleaned_data]
            entry.readings_data = msgspec.to_builtins(msgspec.convert(rows, list[Reading]))
    if not is_valid:
        return render(request, "exercises/phase_a/entry.html", context)
    editing.save(entry, request.user, form.cleaned_data.get("addressees", ()))
    return redirect("exercises:schedule", entry.scenario_id)
