from celery import shared_task
from django.utils import timezone

from exercises import scheduling


@shared_task
def run_due() -> None:
    scheduling.run_due(timezone.now())
