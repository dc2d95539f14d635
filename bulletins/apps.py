from importlib import import_module

from django.apps import AppConfig


class BulletinsConfig(AppConfig):
    name = "bulletins"

    def ready(self) -> None:
        import_module("bulletins.cap.checks")
