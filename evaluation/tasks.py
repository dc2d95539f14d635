from celery import shared_task
from django.utils import timezone

from evaluation.questionnaires import letters


@shared_task
def send_questionnaire_letters() -> None:
    letters.send_due(timezone.now())
