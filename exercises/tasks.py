from celery import shared_task
from django.utils import timezone

from exercises import scheduling
from exercises.phase_a import runner


@shared_task
def run_due() -> None:
    scheduling.run_due(timezone.now())


@shared_task
def play_scenarios() -> None:
    runner.run_due(timezone.now())
