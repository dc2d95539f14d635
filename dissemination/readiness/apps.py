from importlib import import_module

from django.apps import AppConfig


class ReadinessConfig(AppConfig):
    name = "dissemination.readiness"

    def ready(self) -> None:
        import_module("dissemination.readiness.feedback")
