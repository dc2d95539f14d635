"""``twp-portal read KIND FILE`` shows what the portal makes of a file."""

from argparse import SUPPRESS
from typing import Any

from django.core.management.base import CommandParser
from django.utils import timezone

from bulletins.quakes import EarthquakeError, Report, read_quakes
from bulletins.quakes.checks import checked, doubts
from bulletins.quakes.formats import portal_json
from common.commands import OfflineCommand
from common.files import read_file

_QUAKE_HEADER = ("Id", "Time (UTC)", "Latitude", "Longitude", "Depth (km)", "Magnitude", "Region")


class Command(OfflineCommand):
    help = "Show what the portal makes of a file."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        kinds = parser.add_subparsers(dest="kind", required=True, title="kinds of file")
        kinds.add_parser(
            "quakes", help="Earthquakes: QuakeML, SeisComP XML, FDSN text, GeoJSON or CSV."
        )
        kinds.add_parser("points", help="Forecast points: a table of names and positions.")
        kinds.add_parser("contacts", help="A contact list: one row per agency, or per address.")
        for kind in kinds.choices.values():
            kind.add_argument("file", metavar="FILE")
            # A default here would overwrite a --json that was given before the kind.
            kind.add_argument(
                "--json", action="store_true", default=SUPPRESS, help="Print one JSON document."
            )

    def handle(self, *args: Any, **options: Any) -> None:
        show = {
            "quakes": self.show_quakes,
            "points": self.show_points,
            "contacts": self.show_contacts,
        }[options["kind"]]
        show(read_file(options["file"]), as_json=options["json"])

    def show_quakes(self, data: bytes, *, as_json: bool) -> None:
        file = read_quakes(data)
        if as_json:
            self.write_json([portal_json.write(report) for report in file.reports])
        else:
            self.write_table([_QUAKE_HEADER, *map(_quake_row, file.reports)])
        for problem in file.problems:
            self.stderr.write(problem)
        for report in file.reports:
            for remark in (*report.notes, *_findings(report)):
                self.stderr.write(f"Event {report.id}: {remark}")

    def show_points(self, data: bytes, *, as_json: bool) -> None:
        from contacts.forecast_points.reports import report_on

        report = report_on(data)
        if as_json:
            self.write_json(report)
            return
        rows = [
            (point["name"], f"{point['latitude']:9.5f}", f"{point['longitude']:10.5f}")
            for point in report["points"]
        ]
        self.write_table([("Name", "Latitude", "Longitude"), *rows])
        for problem in report["problems"]:
            self.stderr.write("Row {row} ({name}): {message}".format_map(problem))

    def show_contacts(self, data: bytes, *, as_json: bool) -> None:
        from contacts.contact_lists.reports import report_on

        report = report_on(data)
        if as_json:
            self.write_json(report)
            return
        rows = [tuple(str(value or "-") for value in row.values()) for row in report["addresses"]]
        self.write_table([("Country", "Agency", "Channel", "Address", "Rank"), *rows])
        for problem in report["problems"]:
            self.stderr.write("Row {row} ({name}): {message}".format_map(problem))
        for note in report["notes"]:
            self.stderr.write(note)

    def write_table(self, rows: list[tuple[str, ...]]) -> None:
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        encoding = getattr(self.stdout, "encoding", None) or "utf-8"
        for row in rows:
            line = "  ".join(map(str.ljust, row, widths)).rstrip()
            # Not every terminal can show every place name.
            self.stdout.write(line.encode(encoding, errors="replace").decode(encoding))


def _findings(report: Report) -> list[str]:
    try:
        return doubts(checked(report, now=timezone.now()))
    except EarthquakeError as error:
        # The unreadable values are among the file's problems already.
        return [text for field, text in error.problems.items() if field not in report.unreadable]


def _quake_row(report: Report) -> tuple[str, ...]:
    def shown(value: object, spec: str) -> str:
        return "-" if value is None else format(value, spec)

    return (
        report.id,
        shown(report.time, "%Y-%m-%d %H:%M:%S"),
        shown(report.latitude, "8.4f"),
        shown(report.longitude, "9.4f"),
        shown(report.depth_km, "g"),
        f"{shown(report.magnitude, '.1f')} {report.magnitude_type}",
        report.region,
    )
