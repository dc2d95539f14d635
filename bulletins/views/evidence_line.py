"""One line under an event's title: what the gauges, other providers and the model say."""

import logging
from dataclasses import dataclass
from functools import partial

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.template.defaultfilters import pluralize

from bulletins.incoming import comparing
from bulletins.models import Event, WaveRun
from bulletins.sea_level import sightings
from bulletins.views.weighing import some_countries
from bulletins.waves import forecasts
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import User

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Point:
    panel: str  # The id of the panel that tells more.
    words: str
    is_tsunami: bool = False


@access.operators
def line(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    context = {"evidence": points(event, request.user, with_model=True)}
    return fragment(request, "bulletins/parts/evidence.html", context)


def points(event: Event, user: User, *, with_model: bool) -> list[Point]:
    """A source that fails is named, and takes neither the others nor the page with it."""
    if event.revision_id is None:
        return []
    found: list[Point | None] = []
    sources = [
        ("sea-level", "gauges", partial(_gauges, event)),
        ("providers", "other providers", partial(_providers, event, user)),
    ]
    if with_model:  # Its table is large, so the page leaves it to the first poll.
        sources.append(("waves", "model", partial(_model, event)))
    for panel, name, read in sources:
        try:
            found.append(read())
        except Exception:
            logger.exception("The %s of event %s could not be checked", name, event.pk)
            found.append(Point(panel, f"{name} not checked"))
    return [point for point in found if point]


def _gauges(event: Event) -> Point | None:
    if not (seen := sightings.sightings(event)):
        return None
    gauges = f"{len(seen)} {pluralize(len(seen), 'gauge sees,gauges see')}"
    words = f"{gauges} a tsunami, largest {seen[0].amplitude_m:.2f} m"
    return Point("sea-level", words, is_tsunami=True)


def _providers(event: Event, user: User) -> Point | None:
    names = [row.name for row in comparing.for_event(event, user).disagreements]
    return Point("providers", f"providers differ on {some_countries(names)}") if names else None


def _model(event: Event) -> Point | None:
    run = forecasts.in_force(WaveRun.objects.of(event).for_lists())
    if not (run and run.forecast and run.forecast.rows):
        return None
    metres = run.forecast.highest_first[0].heights.max_beach
    if metres is None:
        return None
    figure = f"{metres:.1f}" if metres >= 1 else f"{metres:.2f}"
    return Point("waves", f"model up to {figure} m{' (outdated)' if run.is_outdated else ''}")
