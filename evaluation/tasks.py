from celery import shared_task
from django.utils import timezone

from evaluation.questionnaires import letters
from evaluation.reports import rendering


@shared_task
def send_questionnaire_letters() -> None:
    letters.send_due(timezone.now())


@shared_task
def render_reports() -> None:
    rendering.render_due(timezone.now())
