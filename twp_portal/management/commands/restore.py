from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import CommandParser

from common import audit
from common.commands import PortalCommand
from dissemination import dropping
from dissemination.models import Delivery
from twp_portal.operations import backups

WHY = "the portal was restored from a backup, and cannot know whether this had been sent."


class Command(PortalCommand):
    help = "Fill an empty database from a backup, and migrate it to this release."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path)
        parser.add_argument(
            "--send-waiting",
            action="store_true",
            help="Send what was waiting when the backup was made. Only for a planned move.",
        )

    def handle(self, *args: Any, path: Path, send_waiting: bool, **options: Any) -> None:
        backups.restore(path)
        call_command("migrate", interactive=False, verbosity=0)
        dropped = 0 if send_waiting else dropping.drop(Delivery.objects.all(), WHY)
        detail = f"Waiting deliveries that will not be sent: {dropped}."
        audit.record(None, "portal.restored", path.name, detail=detail)
        self.stdout.write(f"Restored {path}. {detail}")
