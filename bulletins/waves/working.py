"""Making the runs that are wished for. Celery only wakes a worker: the rows are the queue."""

import logging
from datetime import timedelta

from celery import signature
from django.db import transaction
from django.db.models import Case, Q, When
from django.utils import timezone

from bulletins.models import WaveForecast, WaveRun
from bulletins.models.zones import ZoneForecast
from bulletins.waves import apart, bathymetry, forecasts
from bulletins.waves.sites import SiteHeights
from bulletins.zones import keeping, modelling, versions
from common import waking
from common.jobs import MOST_ATTEMPTS
from common.modes import Mode
from forecast.waves.terms import ZONE_HOURS, Order, Quake

logger = logging.getLogger(__name__)

State = WaveRun.State
LEASE = timedelta(seconds=30)
_LIVE = Q(revision__event__mode=Mode.LIVE)
_GIVEN_UP = (
    f"The worker stopped {MOST_ATTEMPTS} times during this run. "
    "Ask the administrator to look at its log and its memory."
)


def wake() -> None:
    task = signature("bulletins.tasks.simulate_waves")
    waking.publish([task], otherwise="the run waits for the periodic job")


def run_due() -> None:
    """Make every run that waits, unless another worker is at it. Call it outside a transaction."""
    WaveRun.recover(timezone.now(), if_retried={"percent": 0}, if_failed={"problem": _GIVEN_UP})
    live_first = WaveRun.objects.order_by(Case(When(_LIVE, then=0), default=1), "pk")
    while run := WaveRun.claim(live_first, until=timezone.now() + LEASE):
        try:
            _work(run)
        except Exception as error:
            logger.exception("Wave run %s failed.", run.pk)
            cause = error if isinstance(error, apart.SimulationError) else "An error occurred."
            run.update_if_held(
                state=State.FAILED, problem=f"{cause} The worker's log has the details."
            )


def _work(run: WaveRun) -> None:
    event, earthquake = run.revision.event, run.revision.assessment.earthquake
    version = versions.in_force() if run.is_for_zones else None
    sites = modelling.sites(version) if version else [site for site in run.sites if site.position]
    order = Order(
        Quake(
            earthquake.latitude,
            earthquake.longitude,
            earthquake.depth_km,
            earthquake.magnitude,
            run.mechanism,
        ),
        places=[site.position for site in sites if site.position],
        surveys=bathymetry.surveys(event.provider),
        t4_within_hours=ZONE_HOURS if version else 0,
    )

    def go_on(share: float) -> bool:
        if event.mode != Mode.LIVE and WaveRun.objects.filter(_LIVE, state=State.WAITING).exists():
            run.update_if_held(state=State.WAITING, percent=0, attempts=0)
        return run.report_progress(percent=int(share * 100), held_until=timezone.now() + LEASE)

    if (simulation := apart.simulate(order, go_on)) is None:
        return
    forecast = WaveForecast(
        source=simulation.source, depths=simulation.depths, threshold_m=order.threshold_m
    )
    rows = [SiteHeights(*pair) for pair in zip(sites, simulation.heights, strict=True)]
    layer = forecasts.draw(simulation.peaks)
    if version:
        figures = modelling.worst_by_zone(rows, simulation.envelopes)
        rows = modelling.highest_by_zone(rows)
    with transaction.atomic():
        if version:
            event.lock()
        if run.update_if_held(state=State.DONE, percent=100):
            WaveRun.objects.filter(pk=run.pk).update(forecast=forecasts.keep(forecast, rows, layer))
            if version:
                keeping.keep(ZoneForecast(revision=run.revision, version=version, run=run), figures)
