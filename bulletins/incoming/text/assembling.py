"""A text message from its elements. A format supplies only what is its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from bulletins.incoming.message import Message
from bulletins.incoming.text.header import read_header
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.lists import read_areas
from bulletins.incoming.text.parameters import read_earthquake
from bulletins.incoming.text.tables import Namer, read_tables
from bulletins.levels import Level, worst


@dataclass(frozen=True)
class Statement:
    level: Level
    wording: str
    listed: str = ""  # Its list of areas.


def assemble(
    name: str, text: Text, statements: Sequence[Statement], namer: Namer, warnings: list[str]
) -> Message:
    header = read_header(text, warnings)
    earthquake = read_earthquake(text, warnings)
    areas = []
    for statement in statements:
        listed = read_areas(statement.listed, statement.level, statement.wording, warnings)
        if statement.level.is_alert and not listed:
            warnings.append(f"“{statement.wording}” names no country.")
        areas += listed
    points, gauges = read_tables(
        text,
        namer,
        origin=earthquake.time if earthquake else None,
        issued_at=header.issued_at,
        warnings=warnings,
    )
    return Message(
        format=name,
        heading=header.heading,
        provider=header.provider,
        number=header.number,
        issued_at=header.issued_at,
        mode=header.mode,
        level=worst(each.level for each in statements) if statements else None,
        earthquake=earthquake,
        areas=tuple(dict.fromkeys(areas)),
        points=points,
        gauges=gauges,
        warnings=tuple(warnings),
    )
