from celery import shared_task
from django.utils import timezone

from twp_portal.operations import heartbeat


@shared_task
def send_heartbeat() -> None:
    heartbeat.beat(timezone.now())
