"""``twp-portal read KIND FILE`` shows what the portal makes of a file."""

from argparse import SUPPRESS
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from django.core.management.base import CommandParser

from common.commands import OfflineCommand
from common.files import read_file
from twp_portal.management.readers import KINDS, Reading


class Command(OfflineCommand):
    help = "Show what the portal makes of a file."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        kinds = parser.add_subparsers(dest="kind", required=True, title="kinds of file")
        for name, description in KINDS.items():
            kind = kinds.add_parser(name, help=description)
            kind.add_argument("file", metavar="FILE")
            # A default here would overwrite a --json that was given before the kind.
            kind.add_argument(
                "--json", action="store_true", default=SUPPRESS, help="Print one JSON document."
            )

    def handle(self, *args: Any, **options: Any) -> None:
        reader = import_module(f"twp_portal.management.readers.{options['kind']}")
        reading: Reading = reader.read(read_file(options["file"]))
        if options["json"]:
            self.write_json(reading.document)
        else:
            self.write_table(reading.table)
        for remark in (*reading.remarks, *(() if options["json"] else reading.footnotes)):
            self.stderr.write(remark)

    def write_table(self, rows: Sequence[tuple[str, ...]]) -> None:
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        encoding = getattr(self.stdout, "encoding", None) or "utf-8"
        for row in rows:
            line = "  ".join(map(str.ljust, row, widths)).rstrip()
            # Not every terminal can show every place name.
            self.stdout.write(line.encode(encoding, errors="replace").decode(encoding))
