from celery import shared_task
from django.utils import timezone

from dissemination.health import health
from evaluation.post_event import proposing
from evaluation.questionnaires import letters
from evaluation.reports import rendering
from evaluation.service_notices import outages


@shared_task
def send_questionnaire_letters() -> None:
    letters.send_due(timezone.now())


@shared_task
def render_reports() -> None:
    rendering.render_due(timezone.now())


@shared_task
def keep_watch() -> None:
    now = timezone.now()
    outages.keep_watch(now, is_down=health(now).is_down)


@shared_task
def propose_assessments() -> None:
    proposing.propose_due(timezone.now())
