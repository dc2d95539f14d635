"""The ten message type lines, and the areas that each applies to (Users Guide §4.7.2)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from bulletins.content import AreaStatus, Content, Kind
from bulletins.levels import Level
from common.modes import Mode
from common.plain_text import plain


class TypeLine(StrEnum):
    """In the order of a message: by decreasing threat."""

    WATCH = "TSUNAMI WATCH"
    WATCH_ONGOING = "TSUNAMI WATCH ONGOING"
    ADVISORY = "TSUNAMI ADVISORY"
    ADVISORY_ONGOING = "TSUNAMI ADVISORY ONGOING"
    WATCH_END = "END OF TSUNAMI WATCH"
    WATCH_CANCELLATION = "TSUNAMI WATCH CANCELLATION"
    ADVISORY_END = "END OF TSUNAMI ADVISORY"
    ADVISORY_CANCELLATION = "TSUNAMI ADVISORY CANCELLATION"
    INFORMATION = "TSUNAMI INFORMATION"
    TEST = "TSUNAMI COMMUNICATION TEST"


@dataclass(frozen=True, kw_only=True)
class Statement:
    type_line: TypeLine
    level: Level  # In force for these areas once the bulletin is out.
    areas: tuple[AreaStatus, ...]
    names: tuple[str, ...]  # Alphabetical; a country whose coasts are all here is named once.


def statements(content: Content) -> tuple[Statement, ...]:
    """Return the bulletin's type lines in order. Every area is under exactly one."""
    grouped: dict[TypeLine, list[AreaStatus]] = {}
    if content.mode == Mode.TEST:
        grouped[TypeLine.TEST] = list(content.areas)
    else:
        for area in content.areas:
            grouped.setdefault(_type_line(area, content), []).append(area)
    return tuple(
        Statement(
            type_line=line,
            level=grouped[line][0].level if grouped[line] else Level.NONE,
            areas=tuple(grouped[line]),
            names=area_names(grouped[line], content),
        )
        for line in TypeLine
        if line in grouped
    )


def headline(content: Content) -> str:
    """Return a few words for a page, such as "Tsunami watch ongoing"."""
    if content.retracts is None:
        return statements(content)[0].type_line.capitalize()
    in_force = f": tsunami {content.level} in force" if content.level.is_alert else ""
    return f"Retraction of message {content.retracts:03}{in_force}"


def area_names(areas: Sequence[AreaStatus], content: Content) -> tuple[str, ...]:
    coasts = Counter(area.country for area in content.areas)
    listed = Counter(area.country for area in areas)
    names = {
        area.country_name
        if area.country_name and listed[area.country] == coasts[area.country]
        else area.label
        for area in areas
    }
    return tuple(sorted(names, key=lambda name: (plain(name), name)))


def _type_line(area: AreaStatus, content: Content) -> TypeLine:
    unchanged = area.level == area.previous
    if area.level == Level.WATCH:
        return TypeLine.WATCH_ONGOING if unchanged else TypeLine.WATCH
    if area.level == Level.ADVISORY:
        return TypeLine.ADVISORY_ONGOING if unchanged else TypeLine.ADVISORY
    # A cancellation means that there was no tsunami, so after one an area's alert ends instead.
    ended = content.kind == Kind.END or (content.kind == Kind.ONGOING and content.confirmed)
    if area.previous == Level.WATCH:
        return TypeLine.WATCH_END if ended else TypeLine.WATCH_CANCELLATION
    if area.previous == Level.ADVISORY:
        return TypeLine.ADVISORY_END if ended else TypeLine.ADVISORY_CANCELLATION
    return TypeLine.INFORMATION
