"""The second screen: the operator's page of an event, and the changes made on it."""

from dataclasses import replace
from operator import attrgetter
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Prefetch
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins import drafting, evidence
from bulletins.assessment import Assessment
from bulletins.board import board
from bulletins.briefing import arrivals
from bulletins.coast_levels import coast_levels, is_lifted
from bulletins.content import Kind
from bulletins.forms.evidence import OverrideForm, ReadingForm
from bulletins.models import Event, GaugeReading, Station
from bulletins.models.products import Product
from bulletins.regions.services import service_for
from bulletins.views import evidence_line, weighing
from common.errors import RuleError
from common.phrases import phrase
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest


def workbench(request: SignedInRequest, event: Event, **bound_forms: Any) -> HttpResponse:
    with drafting.one_situation(event):
        sent = None if event.is_rehearsal else event.latest_bulletin
        upcoming = _next_bulletin(event, request.GET.get("kind"))
        context = {
            "event": event,
            "mode": event.mode,
            "cautions": weighing.cautions(event, request.user, upcoming.get("preview")),
            "evidence": evidence_line.points(event, request.user, with_model=False),
            **issued_so_far(event),
            "awaiting": event.bulletins.awaiting_second_person().select_related("endorsed_by"),
            "board": board(sent, timezone.now()) if sent else None,
            **upcoming,
            **(_assessment(event, event.revision.assessment) if event.revision else {}),
            **bound_forms,
        }
        return render(request, "bulletins/workbench.html", context)


def issued_so_far(event: Event) -> dict[str, Any]:
    bulletins = event.bulletins.issued().select_related("issued_by", "endorsed_by")
    bulletins = bulletins.defer("content_data", "cap", "exchange_text")
    if not event.traits.is_restricted:
        return {"issued": bulletins}
    products = Product.objects.for_lists().defer("text", "content_data", "cap")
    return {
        "issued": bulletins.prefetch_related(Prefetch("products", products)),
        "cancelled": event.cancelled_numbers(),
    }


def _next_bulletin(event: Event, wanted: str | None) -> dict[str, Any]:
    if event.ended_at:
        return {"nothing_to_send": "This exercise has ended."}
    situation = drafting.situation(event)
    kinds = event.rules.next_kinds(situation)
    try:
        preview = drafting.preview(event, situation, Kind(wanted) if wanted in kinds else None)
    except RuleError as error:
        return {"nothing_to_send": str(error)}
    return {"kinds": kinds, "preview": preview}


def _assessment(event: Event, assessment: Assessment) -> dict[str, Any]:
    rows = coast_levels(event, assessment)
    names = {area.key: area.country_name for area in assessment.areas}
    shown = {row.area.key: row.level for row in rows}
    reached = [
        replace(point, level=min(point.level, shown[point.area], key=attrgetter("severity")))
        for point in assessment.points
        if point.minutes is not None and point.area in shown
    ]
    return {
        "assessment": assessment,
        "basin": service_for(event.provider).sea(assessment),
        "area_rows": sorted(
            rows, key=lambda row: (-row.level.severity, row.area.distance_km is None)
        ),
        "arrivals": arrivals(reached, assessment.earthquake.time),
        "readings": evidence.readings_in_force(event),
        "has_overrides": any(row.override for row in rows),
        "is_lifted": is_lifted(event),
        "known_places": [
            *((station, station.country_name) for station in _stations(event)),
            *((point, names.get(point.area, "")) for point in reached),
        ],
        "override_form": OverrideForm(assessment),
        "reading_form": ReadingForm(),
        "countries": sorted({area.country_name for area in assessment.areas}),
    }


def _stations(event: Event) -> list[Station]:
    return [gauge.station for gauge in event.gauges.select_related("station")]


def _assessed_event(request: SignedInRequest, pk: int) -> tuple[Event, Assessment]:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    if event.revision is None:
        raise Http404
    return event, event.revision.assessment


@access.operators
def next_bulletin(request: SignedInRequest, pk: int) -> HttpResponse:
    """Polled while there is nothing to send, since a forecast or a colleague can change that."""
    event, _ = _assessed_event(request, pk)
    context = _next_bulletin(event, None) | {"event": event, "board": event.latest_bulletin_id}
    if preview := context.get("preview"):
        context["cautions"] = weighing.cautions(event, request.user, preview)
    return fragment(request, "bulletins/parts/next_bulletin.html", context)


@access.operators
@require_POST
def override(request: SignedInRequest, pk: int) -> HttpResponse:
    event, assessment = _assessed_event(request, pk)
    if not event.traits.has_matrix:
        raise Http404
    form = OverrideForm(assessment, request.POST)
    if not form.is_valid():
        return workbench(request, event, override_form=form)
    evidence.override(event, request.user, **form.cleaned_data)
    messages.success(
        request, phrase("The levels are changed for the next message. Nothing has been sent.")
    )
    return redirect(event)


@access.operators
@require_POST
def add_reading(request: SignedInRequest, pk: int) -> HttpResponse:
    event, _ = _assessed_event(request, pk)
    form = ReadingForm(request.POST)
    if form.is_valid():
        try:
            evidence.add_reading(event, request.user, form.save(commit=False))
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, phrase("The reading will be in the next message."))
            return redirect(event)
    return workbench(request, event, reading_form=form)


@access.operators
@require_POST
def withdraw_reading(request: SignedInRequest, pk: int) -> HttpResponse:
    readings = GaugeReading.objects.filter(event__in=Event.objects.operated_by(request.user))
    reading = get_object_or_404(readings, pk=pk)
    evidence.withdraw_reading(reading, request.user)
    messages.success(request, phrase("The reading of {gauge} is withdrawn.", gauge=reading.gauge))
    return redirect(reading.event)
