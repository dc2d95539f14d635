"""``twp-portal assess`` applies the NEAM rules to one earthquake. It issues nothing."""

from collections import defaultdict
from dataclasses import asdict, replace
from importlib.resources import files
from typing import Any

import msgspec
from django.core.management.base import CommandParser
from django.utils import timezone

from bulletins.assessment import Area, Assessment, Place
from bulletins.content import Issuer, Situation
from bulletins.levels import Level, worst
from bulletins.quakes import Report, pick, read_quakes
from bulletins.quakes.checks import checked, doubts
from bulletins.quakes.typed import read_typed
from bulletins.regions import neam
from bulletins.regions.neam.figures import parameters
from bulletins.regions.neam.matrices import DEFAULT
from common.commands import OfflineCommand
from common.errors import InputError
from common.files import read_file
from common.modes import Mode
from contacts.point_files import read_points
from forecast.basins import Basin

_ISSUER = Issuer(name="NEAM TSUNAMI WATCH PROVIDER", short_name="NEAM-TWP")
_SHIPPED_POINTS = files("twp_portal") / "demo/data/forecast_points.csv"
_TYPED = {
    "lat": "Latitude, such as 37.9 or '37,9 N'.",
    "lon": "Longitude, such as -10.2 or 10.2W.",
    "depth": "Depth in kilometres.",
    "mag": "Moment magnitude.",
    "time": "Origin time in UTC, such as 2020-10-30T11:51:27.",
}


class Command(OfflineCommand):
    help = "Show the NEAM levels, arrival times and first message for an earthquake."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", nargs="?", metavar="FILE", help="A file of earthquakes.")
        parser.add_argument("--event", metavar="ID", help="Which one, if the file has several.")
        for name, text in _TYPED.items():
            parser.add_argument(f"--{name}", help=text)
        parser.add_argument(
            "--matrix", default=DEFAULT, metavar="NAME", help=f"{', '.join(neam.BUILT_IN)}."
        )
        parser.add_argument(
            "--points",
            default=str(_SHIPPED_POINTS),
            metavar="FILE",
            help="A table of forecast points, in place of those that come with the portal.",
        )
        parser.add_argument(
            "--exercise",
            action="store_true",
            help="Word the message as an exercise, and allow an origin time in the future.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        mode, now = Mode.EXERCISE if options["exercise"] else Mode.LIVE, timezone.now()
        matrix = neam.built_in(options["matrix"])
        report = _report(options)
        earthquake = checked(report, now=now if mode == Mode.LIVE else None)
        places = self.read_places(options["points"])
        assessment, _ = neam.assess_with_arrivals(earthquake, matrix=matrix, places=places)

        situation = Situation(mode=mode, issuer=_ISSUER, assessment=assessment)
        message = None
        if kinds := neam.next_kinds(situation):
            message = neam.render(neam.compose(situation, kinds[0]), number=1, issued_at=now)
        remarks = [*report.notes, *doubts(earthquake)]
        if options["json"]:
            self.write_json(_document(assessment, remarks, message))
            return
        if options["points"] == str(_SHIPPED_POINTS):  # Hundreds, most of them in other seas.
            reached = tuple(point for point in assessment.points if point.minutes is not None)
            assessment = replace(assessment, points=reached)
        self.stdout.write("\n".join(_readable(assessment, remarks, message)))

    def read_places(self, path: str) -> list[Place]:
        file = read_points(read_file(path))
        for problem in file.problems:
            self.stderr.write(f"{path}, row {problem.row} ({problem.name}): {problem.message}")
        if not file.points:
            raise InputError(f"No forecast point in {path} could be read.")
        return [
            Place(
                name=each.name,
                country=each.country,
                latitude=each.latitude,
                longitude=each.longitude,
            )
            for each in file.points
        ]


def _report(options: dict[str, Any]) -> Report:
    given = [f"--{name}" for name in _TYPED if options[name] is not None]
    if options["file"] is not None:
        if given:
            raise InputError(f"Give a file or typed values, not both: leave out {' '.join(given)}.")
        return pick(read_quakes(read_file(options["file"])).reports, options["event"])
    if options["event"] is not None:
        raise InputError("--event chooses an earthquake in a file, but no file was given.")
    if not given:
        raise InputError("Give an earthquake: a file, or --lat --lon --depth --mag --time.")
    typed = {name: options[name] or "" for name in _TYPED}
    return read_typed(
        time=typed["time"],
        latitude=typed["lat"],
        longitude=typed["lon"],
        depth_km=typed["depth"],
        magnitude=typed["mag"],
    )


def _document(assessment: Assessment, remarks: list[str], message: str | None) -> object:
    countries: dict[str, list[Area]] = defaultdict(list)
    for area in assessment.areas:
        countries[area.country].append(area)
    return {
        "earthquake": msgspec.to_builtins(assessment.earthquake),
        "location": assessment.location,
        "basin": assessment.basin,
        "inland_km": assessment.inland_km,
        "level": assessment.level,
        "rule": asdict(assessment.rule),
        "countries": [
            {"code": code, "name": areas[0].country_name, "level": worst(a.level for a in areas)}
            for code, areas in countries.items()
        ],
        "areas": [
            asdict(area) | {"distance_km": _tenths(area.distance_km)} for area in assessment.areas
        ],
        "points": [
            asdict(point) | {"minutes": _tenths(point.minutes)} for point in assessment.points
        ],
        "doubts": remarks,
        "cautions": assessment.cautions,
        "arrivals_problem": assessment.arrivals_problem,
        "message": message,
    }


def _tenths(value: float | None) -> float | None:
    return None if value is None else round(value, 1)


def _readable(assessment: Assessment, remarks: list[str], message: str | None) -> list[str]:
    printed, rule = parameters(assessment.earthquake), assessment.rule
    place = f"{assessment.inland_km:g} km inland" if assessment.inland_km else "offshore"
    lines = [
        f"Earthquake  M {printed.magnitude}, {printed.depth} km deep, {printed.origin_time}",
        f"Epicentre   {printed.coordinates}, {assessment.location}",
        f"Basin       {Basin(assessment.basin).label}, {place}",
        f"Matrix      {rule.matrix}: {rule.conditions}",
        *(f"            {reach}: {level}" for reach, level in rule.outcome),
        f"Level       {assessment.level.label}",
        *(f"Doubt       {remark}" for remark in remarks),
        *(f"Caution     {caution}" for caution in assessment.cautions),
    ]
    if assessment.arrivals_problem:
        lines.append(f"Caution     {assessment.arrivals_problem}")
    if assessment.points and assessment.level != Level.NONE:
        width = max(len(point.name) for point in assessment.points)
        lines.append("")
        for point in assessment.points:
            arrival = "no time" if point.minutes is None else f"{point.minutes:.0f} min"
            lines.append(f"{point.name:{width}}  {point.country:2}  {point.level:11}  {arrival:>8}")
    return [*lines, "", message] if message else lines
