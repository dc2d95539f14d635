"""The Celery app: ``celery --app twp_portal worker``."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "twp_portal.settings.base")

app = Celery("twp_portal")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()  # Without this, threads other than the first would get an unconfigured app.
