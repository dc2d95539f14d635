"""What an operator does about wave heights. Only those of forecast zones make a draft stale."""

from collections.abc import Sequence

import msgspec
from django.db import transaction

from bulletins import audit_trail
from bulletins.models import Event, Revision, WaveForecast, WaveRun
from bulletins.models.zones import ZoneForecast
from bulletins.waves import forecasts, parameters, working
from bulletins.waves.height_tables import read_heights
from bulletins.waves.sites import Site
from bulletins.zones import keeping
from common.errors import InputError, RuleError
from common.files import check_size
from common.phrases import phrase
from contacts.models import User
from forecast.waves.terms import THREAT_THRESHOLD_M, Mechanism

State = WaveRun.State


def start(
    event: Event, user: User | None, mechanism: Mechanism | None = None, sites: Sequence[Site] = ()
) -> WaveRun:
    """Ask for a run, in place of any that is unfinished.

    By default it is for forecast points, or in the Indian Ocean for the Coastal Forecast Zones.
    """
    revision = _revision(event)
    if revision.assessment.source:
        raise RuleError(
            phrase("The built-in model knows only earthquakes. Import your own forecast.")
        )
    is_for_zones = not sites and event.traits.has_zones
    sites = sites or _forecast_points(revision, only_reached=True)
    if not (sites or is_for_zones):
        raise RuleError(phrase("No wave from this earthquake reaches a forecast point."))
    with transaction.atomic():
        WaveRun.objects.of(event).unfinished().update(state=State.WITHDRAWN)
        run = WaveRun.objects.create(
            revision=revision,
            mechanism_data=msgspec.to_builtins(mechanism),
            sites_data=msgspec.to_builtins(sites),
            is_for_zones=is_for_zones,
            requested_by=user,
        )
        audit_trail.record(user, "waves.started", event, str(run))
        transaction.on_commit(working.wake)
    return run


def import_results(
    event: Event,
    user: User,
    *,
    model: str,
    table: bytes,
    grid: bytes | None = None,
    threshold_m: float = THREAT_THRESHOLD_M,
    revision_id: int | None = None,
) -> WaveRun:
    """Take in a centre's own results. With ``revision_id``, only while that revision stands."""
    from bulletins.waves.grid_files import read_amplitudes

    if event.traits.has_zones:
        raise RuleError(
            phrase("These heights would reach no bulletin. Import them as a zone forecast.")
        )
    revision = revision_meant(event, revision_id)
    if not model.strip():
        raise InputError(phrase("Name the model that the results come from."))
    check_size(table)
    forecast = WaveForecast(own_model=model.strip(), threshold_m=parameters.threshold(threshold_m))
    rows = read_heights(table, _forecast_points(revision, only_reached=False))
    layer = forecasts.draw(read_amplitudes(grid) if grid else None)
    with transaction.atomic():
        run = WaveRun.objects.create(
            revision=revision,
            requested_by=user,
            state=State.DONE,
            percent=100,
            forecast=forecasts.keep(forecast, rows, layer),
        )
        audit_trail.record(user, "waves.imported", event, f"{run}: {len(rows)} places")
    return run


@transaction.atomic
def withdraw(run: WaveRun, user: User) -> None:
    """Stop a run, or set a mistaken result aside. It stays on record."""
    if run.is_for_zones:
        run.revision.event.lock()  # Before the run's row, as the worker does.
    standing = WaveRun.objects.filter(pk=run.pk).exclude(state=State.WITHDRAWN)
    if standing.update(state=State.WITHDRAWN):
        audit_trail.record(user, "waves.withdrawn", run.revision.event, str(run))
    for forecast in ZoneForecast.objects.filter(run=run):
        keeping.withdraw(forecast, user)


def revision_meant(event: Event, revision_id: int | None) -> Revision:
    """The revision that stands, unless results were made for another."""
    revision = _revision(event)
    if revision_id not in (None, revision.pk):
        raise RuleError(
            phrase(
                "The earthquake has been revised meanwhile, to {revision}. "
                "Import the results again if they are for that.",
                revision=revision,
            )
        )
    return revision


def _revision(event: Event) -> Revision:
    if event.revision is None:
        raise RuleError(phrase("A communication test has no earthquake, and so no waves."))
    return event.revision


def _forecast_points(revision: Revision, *, only_reached: bool) -> list[Site]:
    assessment = revision.assessment
    return [
        Site(name=point.name, country=point.country, position=(point.latitude, point.longitude))
        for point in assessment.points
        if not only_reached or point.minutes is not None or assessment.arrivals_problem
    ]
