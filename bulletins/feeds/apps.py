from django.apps import AppConfig


class FeedsConfig(AppConfig):
    """Lets Django find the administration page, and Celery the tasks."""

    name = "bulletins.feeds"
