from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.template.defaultfilters import filesizeformat
from django.utils import timezone

from common.commands import PortalCommand
from twp_portal.operations import backups


class Command(PortalCommand):
    help = "Copy the database, with every upload, while the portal runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, help="A new file, or a folder for a dated one.")

    def handle(self, *args: Any, path: Path, **options: Any) -> None:
        if path.is_dir():
            path /= f"twp-portal-{timezone.now():%Y%m%dT%H%M%SZ}.backup"
        backups.back_up(path)
        self.stdout.write(f"Wrote and read back {path} ({filesizeformat(path.stat().st_size)}).")
