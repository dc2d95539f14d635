"""The bases of the portal's commands."""

import json
import re
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import InputError, RuleError


class PortalCommand(BaseCommand):
    """Reports bad input or a refusal on standard error, with no traceback."""

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except (InputError, RuleError) as error:
            raise CommandError(str(error)) from error


class OfflineCommand(PortalCommand):
    """Needs no database, server or configuration, and offers ``--json``."""

    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="Print one JSON document.")

    def run_from_argv(self, argv: list[str]) -> None:
        # argparse takes "-9,5" for an option. A Unicode minus reads the same, and is none.
        super().run_from_argv([re.sub(r"^-(?=[\d.,])", "−", word) for word in argv])

    def write_json(self, document: object) -> None:
        self.stdout.write(json.dumps(document, indent=2, allow_nan=False))
