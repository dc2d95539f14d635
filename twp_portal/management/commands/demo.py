import os
import sys
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser


class Command(BaseCommand):
    help = "Run the whole portal on this computer, with example data. It reaches nobody real."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port.")
        parser.add_argument("--data-dir", default="twp-demo", help="Where the demo keeps its data.")

    def handle(self, *args: Any, port: int, data_dir: str, **options: Any) -> None:
        # The demo's settings depend on these arguments, so it needs an interpreter of its own.
        os.execve(
            sys.executable,
            [sys.executable, "-P", "-m", "twp_portal.demo", str(port), data_dir],
            os.environ | {"PYTHONPATH": str(settings.PACKAGE_DIR.parent)},
        )
