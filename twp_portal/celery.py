"""The Celery app: ``celery --app twp_portal worker``."""

import logging
import os

from celery import Celery, signals

from common import liveness

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "twp_portal.settings.base")

app = Celery("twp_portal")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()  # Without this, threads other than the first would get an unconfigured app.

signals.task_postrun.connect(liveness.show)  # A worker is alive while it finishes tasks.


@signals.beat_init.connect
def _show_beat_alive(**arguments: object) -> None:
    signals.after_task_publish.connect(liveness.show)


@signals.setup_logging.connect
def _leave_logging_to_django(**arguments: object) -> None:
    """With a listener here, Celery adds no handler of its own."""
    logging.captureWarnings(True)
