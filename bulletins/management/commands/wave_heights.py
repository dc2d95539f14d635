import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from bulletins.management.arguments import parse_magnitude, read_every_point
from bulletins.waves import parameters
from common.commands import OfflineCommand
from common.coordinates import parse_latitude, parse_longitude
from common.errors import InputError
from common.files import read_file
from common.numbers import parse_number, quoted
from forecast.waves.accuracy import CAUTION
from forecast.waves.marks import marks_of
from forecast.waves.terms import THREAT_THRESHOLD_M, Heights, Order, Quake, Simulation

_HEADINGS = ("max_beach", "max_deep", "depth", "T1", "T2", "T3", "T4")


class Command(OfflineCommand):
    help = "Print coarse guidance on a tsunami's height at each point in a file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--lat", required=True, help="The epicentre's latitude.")
        parser.add_argument("--lon", required=True, help="The epicentre's longitude.")
        parser.add_argument("--depth", required=True, help="The depth in kilometres.")
        parser.add_argument("--mag", required=True, help="The moment magnitude.")
        for angle in parameters.ANGLES:
            parser.add_argument(f"--{angle}", help="Degrees. Give all three, or get a worst case.")
        parser.add_argument(
            "--points", required=True, metavar="FILE", help="A table of name, latitude, longitude."
        )
        parser.add_argument(
            "--threshold",
            default=str(THREAT_THRESHOLD_M),
            help="Metres at the shore, for T2 and T4 (default: %(default)s).",
        )
        parser.add_argument(
            "--bathymetry",
            action="append",
            metavar="FILE",
            help="An ESRI ASCII grid of elevations that takes precedence. May be repeated.",
        )
        parser.add_argument(
            "--map", metavar="FILE", help="Write the highest crests: a grid (.asc) or a .png."
        )
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        quake = _quake(options)
        threshold_m = parameters.threshold(parse_number(options["threshold"], "threshold"))
        points = read_every_point(options["points"])
        map_path = _map_path(options["map"]) if options["map"] else None

        from bulletins.waves.grid_files import read_depths
        from forecast.waves.simulation import simulate

        surveys = [(Path(p).name, read_depths(read_file(p))) for p in options["bathymetry"] or []]
        places = [(point.latitude, point.longitude) for point in points]
        simulation = simulate(Order(quake, places, threshold_m, surveys))
        rows = list(zip((point.name for point in points), simulation.heights, strict=True))
        if options["json"]:
            self.write_json([_document(name, heights) for name, heights in rows])
        else:
            self.stdout.write(_readable(rows, simulation, threshold_m))
        if map_path:
            _write_map(map_path, simulation)


def _quake(options: dict[str, Any]) -> Quake:
    depth_km = parse_number(options["depth"], "depth")
    if not -9 <= depth_km <= 800:
        raise InputError(
            f"The depth {quoted(options['depth'])} is impossible: "
            "give kilometres below sea level, up to 800."
        )
    angles = {
        name: None if options[name] is None else parse_number(options[name], name)
        for name in parameters.ANGLES
    }
    return Quake(
        parse_latitude(options["lat"]),
        parse_longitude(options["lon"]),
        depth_km,
        parse_magnitude(options["mag"]),
        parameters.mechanism(**angles),
    )


def _map_path(name: str) -> Path:
    path = Path(name)
    if path.suffix.lower() not in (".asc", ".png"):
        raise InputError(f"The map {name} must end in .asc or .png.")
    if not path.parent.is_dir():
        raise InputError(f"The folder {path.parent} for the map does not exist.")
    return path


def _write_map(path: Path, simulation: Simulation) -> None:
    from bulletins.waves.grid_files import write_grid
    from forecast.waves.pictures import png

    if simulation.peaks is None:
        raise InputError("No wave reaches any of the points, so there is no map.")
    write = png if path.suffix.lower() == ".png" else write_grid
    try:
        path.write_bytes(write(simulation.peaks))
    except OSError as error:
        raise InputError(f"The map {path} cannot be written: {error.strerror}.") from error


def _document(name: str, heights: Heights) -> dict[str, Any]:
    return {"name": name, **asdict(heights), "notes": list(map(str, marks_of([heights])))}


def _readable(rows: list[tuple[str, Heights]], simulation: Simulation, threshold_m: float) -> str:
    width = max(len(name) for name, _ in rows)
    table = [" " * width + _columns(*_HEADINGS)]
    table += [f"{name:{width}}{_figures(heights)}" for name, heights in rows]
    notes = [
        "Amplitudes and depths are metres. Times are minutes after the origin: T1 the first wave, "
        f"T2 the first beyond {threshold_m:g} m, T3 the highest crest, T4 the last above "
        f"{threshold_m:g} m (+ if such crests went on to the end of the run).",
        *map(str, marks_of(simulation.heights)),
        f"{simulation.source}.",
        *([f"Depths: {simulation.depths}."] if simulation.depths else []),
        CAUTION,
    ]
    return "\n".join(
        [*table, "", *(textwrap.fill(note, 90, break_on_hyphens=False) for note in notes)]
    )


def _figures(heights: Heights) -> str:
    if heights.max_beach is None:
        return "  no wave arrives"
    times = ("-" if t is None else str(t) for t in (heights.t1, heights.t2, heights.t3, heights.t4))
    sizes = f"{heights.max_beach:.2f}", f"{heights.max_deep:.3f}", f"{heights.depth:.0f}"
    marks = ", ".join(mark.label for mark in marks_of([heights]))
    return f"{_columns(*sizes, *times)}{'+' if heights.ongoing else ' '} {marks}".rstrip()


def _columns(*cells: str) -> str:
    return "".join(cell.rjust(11 if n < 2 else 7) for n, cell in enumerate(cells))
