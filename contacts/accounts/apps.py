from importlib import import_module
from typing import Any

from django.apps import AppConfig, apps
from django.core.management import call_command
from django.db.models.signals import post_migrate


class AccountsConfig(AppConfig):
    name = "contacts.accounts"

    def ready(self) -> None:
        import_module("contacts.accounts.receivers")
        post_migrate.connect(_create_cache_table, sender=apps.get_app_config("contacts"))


def _create_cache_table(using: str, **kwargs: Any) -> None:
    """Nobody could sign in without it, so it is not left as a step to forget."""
    call_command("createcachetable", database=using, verbosity=0)
