from celery import shared_task
from django.utils import timezone

from exercises import scheduling
from exercises.phase_a import runner
from exercises.wave_plans import reminders
from exercises.wave_plans.packages import building


@shared_task
def run_due() -> None:
    scheduling.run_due(timezone.now())


@shared_task
def play_scenarios() -> None:
    runner.run_due(timezone.now())


@shared_task
def build_packages() -> None:
    building.build_due()


@shared_task
def send_wave_reminders() -> None:
    reminders.send_due(timezone.now())
