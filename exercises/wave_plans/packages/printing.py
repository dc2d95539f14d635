"""Draws and prints a package in a process of its own, so that no fax waits behind it."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import django

from common import child_process
from common.base_map import NOTICE
from common.pdf import render_pdf
from exercises.wave_plans.packages.terms import CHARTS, Contents, Point, Printed
from forecast.waves.terms import Heights

LONGEST_SECONDS = 900
_NICENESS = 10

Progress = tuple[float, str]  # The share that is done, and the step.


@dataclass(frozen=True)
class Row:
    point: Point
    heights: Heights
    minutes: int | None
    arrival: datetime | None


def run(contents: Contents, go_on: Callable[[Progress], bool]) -> Printed:
    return child_process.call(
        print_package,
        contents,
        start=(0.0, "Computing arrival times"),
        go_on=go_on,
        seconds=LONGEST_SECONDS,
        niceness=_NICENESS,
    )


def print_package(contents: Contents, tell: Callable[[Progress], None]) -> Printed:
    from exercises.wave_plans.packages import charts
    from forecast import coasts, travel_times

    django.setup()
    quake = contents.quake
    source = travel_times.Source(quake.latitude, quake.longitude, quake.magnitude)
    times = travel_times.solve(source, coasts.locate(quake.latitude, quake.longitude).basin)
    minutes = [times.minutes_at(point.latitude, point.longitude) for point, _ in contents.points]
    tell((0.25, "Drawing the charts"))
    drawn = charts.draw(contents, times.raster())
    tell((0.45, "Laying out the pages"))
    context = contents.words | {
        "quake": quake,
        "t0": contents.t0,
        "coasts": contents.coasts,
        "rows": rows(contents, minutes),
        "titles": CHARTS,
        "charts": {name: b64encode(svg.encode()).decode() for name, svg in drawn.items()},
        "notice": NOTICE,
    }
    return Printed(render_pdf("exercises/wave_plans/package/print.html", context), drawn)


def rows(contents: Contents, minutes: Sequence[float | None]) -> list[Row]:
    """By country, and there in the order of arrival."""
    found = []
    for (point, heights), after in zip(contents.points, minutes, strict=True):
        whole = None if after is None else int(after)
        arrival = None if whole is None else contents.t0 + timedelta(minutes=whole)
        found.append(Row(point, heights, whole, arrival))
    return sorted(found, key=lambda r: (r.point.country_name, r.minutes is None, r.minutes or 0))
