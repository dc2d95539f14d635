from typing import Any

from django.core.management.base import CommandParser

from common.commands import OfflineCommand
from common.coordinates import parse_latitude, parse_longitude
from common.errors import InputError
from common.files import read_file
from common.numbers import parse_number, quoted
from contacts.point_files import Point, read_points


class Command(OfflineCommand):
    help = "Print how long a tsunami takes from an epicentre to each point in a file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--lat", required=True, help="The epicentre's latitude.")
        parser.add_argument("--lon", required=True, help="The epicentre's longitude.")
        parser.add_argument("--mag", help="The magnitude. Without it the source is a point.")
        parser.add_argument(
            "--points", required=True, metavar="FILE", help="A table of name, latitude, longitude."
        )
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        latitude, longitude = parse_latitude(options["lat"]), parse_longitude(options["lon"])
        magnitude = None if options["mag"] is None else _parse_magnitude(options["mag"])
        points = _read_every_point(options["points"])

        from forecast.travel_times import Source, minutes_to

        source = Source(latitude, longitude, magnitude)
        minutes = minutes_to(source, [(point.latitude, point.longitude) for point in points])
        arrivals = list(zip((point.name for point in points), minutes, strict=True))
        if options["json"]:
            self.write_json(
                [{"name": n, "minutes": None if m is None else round(m, 1)} for n, m in arrivals]
            )
            return
        width = max(len(name) for name, _ in arrivals)
        for name, arrival in arrivals:
            self.stdout.write(f"{name:{width}}  {_duration(arrival)}")


def _parse_magnitude(text: str) -> float:
    magnitude = parse_number(text, "magnitude")
    if not 0 < magnitude <= 10:
        raise InputError(f"The magnitude {quoted(text)} is impossible: it must be from 0 to 10.")
    return magnitude


def _read_every_point(path: str) -> list[Point]:
    """Refuse a file with an unreadable row: callers match the answers to their rows by order."""
    file = read_points(read_file(path))
    read = {point.row for point in file.points}
    errors = [
        f"Row {problem.row}{f' {quoted(problem.name)}' if problem.name else ''}: {problem.message}"
        for problem in file.problems
        if problem.row not in read
    ]
    if errors:
        raise InputError("\n".join(errors))
    return file.points


def _duration(minutes: float | None) -> str:
    if minutes is None:
        return "no wave arrives"
    hours, rest = divmod(round(minutes), 60)
    return f"{hours:2} h {rest:02} min"
