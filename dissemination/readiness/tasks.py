from celery import shared_task

from dissemination.readiness import feedback


@shared_task
def tell_of_failures() -> None:
    feedback.tell_of_failures()
