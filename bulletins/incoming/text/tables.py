"""The rows of the tables of arrival times and of gauges. Their figures mark them out."""

import re
from collections.abc import Callable
from datetime import datetime

from bulletins.incoming.message import Gauge, Point
from bulletins.incoming.text import times
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.parameters import degrees, number
from bulletins.levels import Level

Namer = Callable[[str], tuple[str | None, str]]
"""From the words before a row's figures to its country and its name."""

_DEGREES = r"(?:(?<!\S)-)?\d{1,3}[.,]\d{1,4}"
_POSITION = rf"(?<![\d.])(?P<lat>{_DEGREES}) ?(?P<ns>[NS])\s+(?P<lon>{_DEGREES}) ?(?P<ew>[EW])\b"
_CLOCK = r"\d\d:?\d\d"
_ROW = re.compile(
    rf"{_POSITION}\s+(?:"
    rf"(?P<measured>{_CLOCK})Z?\s+(?:(?P<amplitude>\d{{1,2}}[.,]\d{{1,3}}) ?M\b|NONE)"
    r"(?: ?/ *[\d.]+FT?)?(?: +\d+ ?(?:MIN)?\b)?"
    rf"|(?:(?P<clock>{_CLOCK}) ?(?:Z|UTC)?\s+(?P<day>\d\d? ?[A-Z]{{3}}|\d\d/\d\d)(?: \d{{4}})?"
    rf"|(?P<day_first>\d\d/\d\d) +(?P<clock_last>{_CLOCK}) ?(?:Z|UTC)?|NO ESTIMATE)"
    r"(?:\s+(?P<level>WATCH|ADVISORY|INFORMATION|[WA](?= *$))\b| +[\d.]+M/[\d.]+FT?)?"
    r"|(?P<unread>))",
    re.MULTILINE,
)
_COLUMN_HEADS = re.compile(r"(?s).*(?:\(ADVISORY, WATCH\)|ARRIVAL TIME +LEVEL|AMPL +PER\b|-{5})")
_LEVELS = {"W": Level.WATCH, "A": Level.ADVISORY, "I": Level.INFORMATION}
_LONGEST_LABEL = 300


def read_tables(
    text: Text,
    namer: Namer,
    *,
    origin: datetime | None,
    issued_at: datetime | None,
    warnings: list[str],
) -> tuple[tuple[Point, ...], tuple[Gauge, ...]]:
    points, gauges, end = [], [], 0
    for row in _ROW.finditer(text.lines):
        before, end = text.lines[end : row.start()], row.end()
        label = _label(before[-_LONGEST_LABEL:])
        if "COORDINATES" in label and row["unread"] is not None:
            continue  # The epicentre.
        latitude = degrees(row["lat"], row["ns"], warnings)
        longitude = degrees(row["lon"], row["ew"], warnings)
        if latitude is None or longitude is None:
            warnings.append(f"The row of “{' '.join(label.split())}” has no certain position.")
            continue
        if row["unread"] is not None or abs(latitude) > 90 or abs(longitude) > 180:
            warnings.append(f"The row of “{' '.join(label.split())}” cannot be read.")
            continue
        country, name = namer(label)
        if row["measured"]:
            gauge = Gauge(
                name=name,
                country=country,
                latitude=latitude,
                longitude=longitude,
                time=times.last_before(row["measured"], issued_at),
                amplitude_m=number(row["amplitude"]) if row["amplitude"] else None,
            )
            gauges.append(gauge)
            continue
        clock, day = row["clock"] or row["clock_last"], row["day"] or row["day_first"]
        arrival = times.nearest(clock, day, origin or issued_at) if clock else None
        if clock and arrival is None:
            warnings.append(f"The arrival time at {name} cannot be read.")
        point = Point(
            name=name,
            country=country,
            latitude=latitude,
            longitude=longitude,
            arrival=arrival,
            level=_LEVELS[row["level"][0]] if row["level"] else None,
        )
        points.append(point)
    return tuple(dict.fromkeys(points)), tuple(dict.fromkeys(gauges))


def _label(before: str) -> str:
    """The words on the figures' line, or else the long name that stands above them."""
    *above, label = _COLUMN_HEADS.sub("", before, count=1).split("\n")
    if label.strip():
        return label.strip()
    lines: list[str] = []
    for line in filter(str.strip, reversed(above)):
        lines.insert(0, line.strip())
        if not line.startswith(" "):
            break
    return " ".join(lines)
