from celery import shared_task
from django.utils import timezone

from bulletins.public import announcing
from bulletins.sea_level import samples
from bulletins.waves import working


@shared_task
def watch_gauges() -> None:
    from bulletins.sea_level import watching  # It loads the analysis, which few processes need.

    watching.run_due()


@shared_task
def prune_samples() -> None:
    samples.prune(timezone.now())


@shared_task
def simulate_waves() -> None:
    working.run_due()


@shared_task
def announce_statuses() -> None:
    announcing.announce_due(timezone.now())
