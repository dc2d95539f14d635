from typing import Any

from django.core.management.base import CommandParser

from bulletins.management.arguments import parse_magnitude, read_every_point
from common.commands import OfflineCommand
from common.coordinates import parse_latitude, parse_longitude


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
        magnitude = None if options["mag"] is None else parse_magnitude(options["mag"])
        points = read_every_point(options["points"])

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


def _duration(minutes: float | None) -> str:
    if minutes is None:
        return "no wave arrives"
    hours, rest = divmod(round(minutes), 60)
    return f"{hours:2} h {rest:02} min"
