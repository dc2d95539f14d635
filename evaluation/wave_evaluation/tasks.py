from celery import shared_task
from django.utils import timezone

from evaluation.wave_evaluation import asking, improving


@shared_task
def follow_up() -> None:
    now = timezone.now()
    asking.ask_due(now)
    improving.remind_due(now)
