"""``twp-portal assess`` applies a region's rules to one earthquake. It issues nothing."""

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
from bulletins.regions import iotwms, neam
from bulletins.regions.neam.figures import parameters
from bulletins.regions.neam.matrices import DEFAULT
from common.commands import OfflineCommand
from common.errors import InputError
from common.files import read_file
from common.modes import Mode
from contacts.point_files import read_points
from forecast.basins import Basin
from forecast.source_zones import SourceZone, source_zone

_ISSUER = Issuer(name="NEAM TSUNAMI WATCH PROVIDER", short_name="NEAM-TWP")
_INDIAN_OCEAN_ISSUER = Issuer(name="IOTWMS TSUNAMI SERVICE PROVIDER", short_name="EXAMPLE")
_SHIPPED_POINTS = files("twp_portal") / "demo/data/forecast_points.csv"
_TYPED = {
    "lat": "Latitude, such as 37.9 or '37,9 N'.",
    "lon": "Longitude, such as -10.2 or 10.2W.",
    "depth": "Depth in kilometres.",
    "mag": "Moment magnitude.",
    "time": "Origin time in UTC, such as 2020-10-30T11:51:27.",
}


class Command(OfflineCommand):
    help = "Show what NEAM's or the Indian Ocean's rules make of an earthquake, and its message."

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
            "--region",
            choices=["neamtws", "iotwms"],
            default="neamtws",
            help="Whose rules apply. With iotwms there is no matrix, and no forecast point.",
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
        remarks = [*report.notes, *doubts(earthquake)]
        if options["region"] == "iotwms":
            self.assess_for_iotwms(iotwms.assess(earthquake), mode, remarks, options)
            return
        places = self.read_places(options["points"])
        assessment, _ = neam.assess_with_arrivals(earthquake, matrix=matrix, places=places)

        situation = Situation(mode=mode, issuer=_ISSUER, assessment=assessment)
        message = None
        if kinds := neam.next_kinds(situation):
            message = neam.render(neam.compose(situation, kinds[0]), number=1, issued_at=now)
        if options["json"]:
            self.write_json(_document(assessment, remarks, message))
            return
        if options["points"] == str(_SHIPPED_POINTS):  # Hundreds, most of them in other seas.
            reached = tuple(point for point in assessment.points if point.minutes is not None)
            assessment = replace(assessment, points=reached)
        self.stdout.write("\n".join(_readable(assessment, remarks, message)))
        zone = source_zone(earthquake.latitude, earthquake.longitude)
        if zone == SourceZone.INDIAN_OCEAN and assessment.level == Level.NONE:
            self.stdout.write("\nFor the Indian Ocean's rules, add --region iotwms.")

    def assess_for_iotwms(
        self, assessment: Assessment, mode: Mode, remarks: list[str], options: dict[str, Any]
    ) -> None:
        if options["matrix"] != DEFAULT or options["points"] != str(_SHIPPED_POINTS):
            raise InputError("--matrix and --points are for NEAM. Leave them out for iotwms.")
        situation = Situation(mode=mode, issuer=_INDIAN_OCEAN_ISSUER, assessment=assessment)
        message, is_broadcast = None, False
        if kinds := iotwms.next_kinds(situation):
            content = iotwms.compose(situation, kinds[0])
            message = iotwms.render(content, number=1, issued_at=timezone.now())
            is_broadcast = content.is_broadcast
        if options["json"]:
            service = {"service_level": assessment.service_level, "is_broadcast": is_broadcast}
            self.write_json(_document(assessment, remarks, message) | service)
            return
        zone = SourceZone(assessment.basin).label if assessment.basin else "None"
        lines = [
            *_hypocentre(assessment),
            f"Source zone {zone}, {_inland(assessment)}",
            f"Rule        {assessment.rule.conditions}",
            f"Service     Level {assessment.service_level or 'none'}",
            f"GTS         {'Yes' if is_broadcast else 'No'}",
            *_warnings(assessment, remarks),
        ]
        self.stdout.write("\n".join([*lines, "", message] if message else lines))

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


def _document(assessment: Assessment, remarks: list[str], message: str | None) -> dict[str, object]:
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


def _hypocentre(assessment: Assessment) -> list[str]:
    printed = parameters(assessment.earthquake)
    return [
        f"Earthquake  M {printed.magnitude}, {printed.depth} km deep, {printed.origin_time}",
        f"Epicentre   {printed.coordinates}, {assessment.location}",
    ]


def _inland(assessment: Assessment) -> str:
    return f"{assessment.inland_km:g} km inland" if assessment.inland_km else "offshore"


def _warnings(assessment: Assessment, remarks: list[str]) -> list[str]:
    return [
        *(f"Doubt       {remark}" for remark in remarks),
        *(f"Caution     {caution}" for caution in assessment.cautions),
    ]


def _readable(assessment: Assessment, remarks: list[str], message: str | None) -> list[str]:
    rule = assessment.rule
    lines = [
        *_hypocentre(assessment),
        f"Basin       {Basin(assessment.basin).label}, {_inland(assessment)}",
        f"Matrix      {rule.matrix}: {rule.conditions}",
        *(f"            {reach}: {level}" for reach, level in rule.outcome),
        f"Level       {assessment.level.label}",
        *_warnings(assessment, remarks),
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
