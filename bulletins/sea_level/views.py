"""An event's gauges: the panel on its page, all their charts, and one gauge with its proposal."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from bulletins import evidence
from bulletins.models import Event, EventGauge, GaugeReading, SeaWatch, Station
from bulletins.sea_level import accepting, charts
from bulletins.sea_level.forms import AcceptForm
from bulletins.sea_level.periods import OVERDUE
from common.phrases import phrase
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest

CHARTS_IN_PANEL = 3


@dataclass(frozen=True)
class Card:
    gauge: EventGauge
    accepted: GaugeReading | None
    is_overdue: bool

    @property
    def chart(self) -> charts.Chart | None:
        finding = self.gauge.finding
        return charts.residual_chart(finding, self.gauge.expected_at) if finding else None

    @property
    def raw_charts(self) -> list[tuple[str, charts.Chart | None]]:
        if not (finding := self.gauge.finding):
            return []
        expected = self.gauge.expected_at
        return [(name, charts.raw_chart(finding, lines, expected)) for name, lines in finding.raw]

    @property
    def is_too_early(self) -> bool:
        """And has nothing else to say: a trouble is never folded away."""
        finding = self.gauge.finding
        has_more = self.accepted or self.is_overdue or self.gauge.fetch_problem
        return bool(finding and finding.verdict == "waiting" and not has_more)

    @property
    def has_grown(self) -> bool:
        """Whether bulletins would now understate what this gauge shows."""
        finding = self.gauge.finding
        if not (self.accepted and finding and finding.verdict == "tsunami"):
            return False
        is_later = (finding.amplitude_at or finding.origin) > _end_of_minute(self.accepted.time)
        is_larger = round(finding.amplitude_m or 0, 2) > self.accepted.amplitude_m
        return not self.accepted.shows_tsunami or (is_later and is_larger)


@access.operators
def panel(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _context(_event(request, pk))
    charted = [card for card in context["cards"] if card.gauge.finding and card.gauge.finding.raw]
    early = [card for card in charted if card.is_too_early]
    telling = [card for card in charted if not card.is_too_early]
    if not telling:  # The wave's first gauge is worth watching meanwhile.
        telling, early = early[:1], early[1:]
    context |= {
        "charted": telling[:CHARTS_IN_PANEL],
        "others": telling[CHARTS_IN_PANEL:],
        "early": early,
    }
    return fragment(request, "bulletins/sea_level/panel_body.html", context)


@access.operators
def gauges(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _context(_event(request, pk))
    if "HX-Request" in request.headers:
        return fragment(request, "bulletins/sea_level/cards.html", context)
    return render(request, "bulletins/sea_level/gauges.html", context)


@access.operators
def gauge(request: SignedInRequest, pk: int, station: int) -> HttpResponse:
    event = _event(request, pk)
    shown = get_object_or_404(event.gauges.in_order_of_arrival(), station=station)
    proposal = accepting.proposal(shown)
    form = AcceptForm(request.POST if request.method == "POST" else None, initial=proposal)
    if form.is_valid():
        try:
            reading = accepting.accept(shown, request.user, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(
                request,
                phrase("The reading of {gauge} will be in the next message.", gauge=reading.gauge),
            )
            return redirect(event)
    context = {
        "event": event,
        "mode": event.mode,
        "card": _cards(event, [shown])[0],
        "form": form,
        "proposal": AcceptForm(initial=proposal) if proposal else None,
    }
    if "HX-Request" in request.headers:
        return fragment(request, "bulletins/sea_level/record.html", context)
    return render(request, "bulletins/sea_level/gauge.html", context)


def _event(request: SignedInRequest, pk: int) -> Event:
    earthquakes = Event.objects.operated_by(request.user).filter(revision__isnull=False)
    return get_object_or_404(earthquakes.for_lists(), pk=pk)


def _context(event: Event) -> dict[str, Any]:
    cards = _cards(event, list(event.gauges.in_order_of_arrival()))
    return {
        "event": event,
        "mode": event.mode,
        "cards": cards,
        "has_stations": bool(cards) or Station.objects.exists(),
        "is_planned": SeaWatch.objects.filter(event=event).exclude(plan="").exists(),
    }


def _cards(event: Event, gauges: list[EventGauge]) -> list[Card]:
    readings = evidence.readings_in_force(event)
    prefetch_related_objects(readings, "arrival")
    accepted = {(each.country_name, each.gauge): each for each in readings}
    is_watched = SeaWatch.objects.filter(event=event, due_at__isnull=False).exists()
    fresh = timezone.now() - OVERDUE
    return [
        Card(
            gauge=gauge,
            accepted=accepted.get((gauge.station.country_name, gauge.bulletin_name)),
            is_overdue=is_watched and (gauge.analysed_at or fresh) < fresh,
        )
        for gauge in gauges
    ]


def _end_of_minute(moment: datetime) -> datetime:
    return moment.replace(second=59, microsecond=999_999)
