"""The base of commands that need no database, server or configuration."""

import json
import re
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import InputError


class OfflineCommand(BaseCommand):
    """Offers ``--json``, and reports bad input as one line on standard error."""

    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="Print one JSON document.")

    def run_from_argv(self, argv: list[str]) -> None:
        # argparse takes "-9,5" for an option. A Unicode minus reads the same, and is none.
        super().run_from_argv([re.sub(r"^-(?=[\d.,])", "−", word) for word in argv])

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except InputError as error:
            raise CommandError(str(error)) from error

    def write_json(self, document: object) -> None:
        self.stdout.write(json.dumps(document, indent=2, allow_nan=False))
