from importlib import import_module

from django.apps import AppConfig


class PortalConfig(AppConfig):
    name = "twp_portal"

    def ready(self) -> None:
        import_module("twp_portal.celery")
        import_module("twp_portal.operations.checks")
