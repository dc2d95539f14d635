from importlib import import_module

from django.apps import AppConfig


class DisseminationConfig(AppConfig):
    name = "dissemination"

    def ready(self) -> None:
        import_module("dissemination.notices")
