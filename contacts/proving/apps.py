from importlib import import_module

from django.apps import AppConfig


class ProvingConfig(AppConfig):
    name = "contacts.proving"

    def ready(self) -> None:
        import_module("contacts.proving.addresses")
