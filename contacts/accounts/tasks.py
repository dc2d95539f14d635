from celery import shared_task
from django.utils import timezone

from contacts.accounts import reminders


@shared_task
def send_reminders() -> None:
    now = timezone.now()
    reminders.of_old_passwords(now)
    reminders.of_expiring_tokens(now)
