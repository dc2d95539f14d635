from django.apps import AppConfig
from django.db.models.signals import post_migrate

from common import audit_guard


class CommonConfig(AppConfig):
    name = "common"

    def ready(self) -> None:
        post_migrate.connect(audit_guard.install, sender=self)
