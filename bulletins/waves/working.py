"""Making the runs that are wished for. Celery only wakes a worker: the rows are the queue."""

import logging
import uuid
from datetime import timedelta

from celery import current_app
from django.db import IntegrityError, transaction
from django.db.models import F, Q
from django.utils import timezone
from kombu.exceptions import OperationalError

from bulletins.models import WaveForecast, WaveRun
from bulletins.models.waves import WaveRunQuerySet
from bulletins.waves import bathymetry, forecasts
from bulletins.waves.sites import SiteHeights
from common.modes import Mode
from forecast.waves import apart
from forecast.waves.terms import Order, Quake

logger = logging.getLogger(__name__)

State = WaveRun.State
LEASE = timedelta(seconds=30)
MOST_ATTEMPTS = 3  # So that a run which kills its worker cannot do so for ever.
_LIVE = Q(revision__event__mode=Mode.LIVE)


def wake() -> None:
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            current_app.send_task(
                "bulletins.tasks.simulate_waves", producer=connection.Producer(), retry=False
            )
    except OperationalError as error:
        logger.warning("The broker is down, so the run waits for the periodic job: %s", error)


def run_due() -> None:
    """Make every run that waits, unless another worker is at it. Call it outside a transaction."""
    _recover()
    while run := _claim():
        try:
            _work(run)
        except Exception as error:
            logger.exception("Wave run %s failed.", run.pk)
            cause = error if isinstance(error, apart.SimulationError) else "An error occurred."
            _own(run).update(
                state=State.FAILED, problem=f"{cause} The worker's log has the details."
            )


def _recover() -> None:
    lapsed = WaveRun.objects.filter(state=State.RUNNING, held_until__lte=timezone.now())
    lapsed.filter(attempts__gte=MOST_ATTEMPTS).update(
        state=State.FAILED,
        problem=f"The worker stopped {MOST_ATTEMPTS} times during this run. "
        "Ask the administrator to look at its log and its memory.",
    )
    lapsed.update(state=State.WAITING, percent=0)


def _claim() -> WaveRun | None:
    waiting = WaveRun.objects.filter(state=State.WAITING).order_by("pk")
    holder = uuid.uuid4()
    while first := waiting.filter(_LIVE).first() or waiting.first():
        try:
            with transaction.atomic():
                is_mine = waiting.filter(pk=first.pk).update(
                    state=State.RUNNING,
                    holder=holder,
                    held_until=timezone.now() + LEASE,
                    attempts=F("attempts") + 1,
                )
        except IntegrityError:
            return None  # One is running, and its worker will come to this one next.
        if is_mine:
            first.holder = holder
            return first
    return None


def _own(run: WaveRun) -> WaveRunQuerySet:
    return WaveRun.objects.filter(pk=run.pk, holder=run.holder, state=State.RUNNING)


def _work(run: WaveRun) -> None:
    event, earthquake = run.revision.event, run.revision.assessment.earthquake
    sites = [site for site in run.sites if site.position]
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
    )

    def go_on(share: float) -> bool:
        if event.mode != Mode.LIVE and WaveRun.objects.filter(_LIVE, state=State.WAITING).exists():
            _own(run).update(state=State.WAITING, percent=0, attempts=0)
        return bool(_own(run).update(percent=int(share * 100), held_until=timezone.now() + LEASE))

    if (simulation := apart.simulate(order, go_on)) is None:
        return
    forecast = WaveForecast(
        source=simulation.source, depths=simulation.depths, threshold_m=order.threshold_m
    )
    rows = [SiteHeights(*pair) for pair in zip(sites, simulation.heights, strict=True)]
    layer = forecasts.draw(simulation.peaks)
    with transaction.atomic():
        if _own(run).update(state=State.DONE, percent=100):
            WaveRun.objects.filter(pk=run.pk).update(forecast=forecasts.keep(forecast, rows, layer))
