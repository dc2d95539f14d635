"""A bulletin in a few words, for pages."""

from dataclasses import dataclass

from bulletins.content import AreaStatus, Content, Kind
from bulletins.levels import Level
from bulletins.public_content import PublicContent

_HEADLINES = {
    Kind.EARTHQUAKE: "Earthquake bulletin",
    Kind.NO_THREAT: "No tsunami threat",
    Kind.POTENTIAL_THREAT: "Potential tsunami threat",
    Kind.CONFIRMED_THREAT: "Confirmed tsunami threat",
    Kind.FINAL: "Final tsunami bulletin",
    Kind.TEST: "Communication test",
}


@dataclass(frozen=True, kw_only=True)
class Statement:
    type_line: str
    level: Level  # In force for these countries once the bulletin is out.
    areas: tuple[AreaStatus, ...]
    names: tuple[str, ...]


def headline(content: Content) -> str:
    if content.retracts is None:
        return public_headline(content)
    in_force = ": threat in force" if content.level.is_alert else ""
    return f"Cancellation of bulletin {content.retracts}{in_force}"


def public_headline(content: Content | PublicContent) -> str:
    return "Supplementary final bulletin" if content.is_supplementary else _HEADLINES[content.kind]


def statements(content: Content) -> tuple[Statement, ...]:
    """Return what is said to which countries, the threat first. Each is under exactly one."""
    grouped: dict[str, list[AreaStatus]] = {}
    for area in sorted(
        content.areas, key=lambda a: (not a.level.is_alert, not a.previous.is_alert)
    ):
        grouped.setdefault(_type_line(area, content), []).append(area)
    return tuple(
        Statement(
            type_line=line.upper(),
            level=areas[0].level,
            areas=tuple(areas),
            names=tuple(sorted(area.label for area in areas)),
        )
        for line, areas in grouped.items()
    )


def _type_line(area: AreaStatus, content: Content) -> str:
    if area.level.is_alert:
        return _HEADLINES[Kind.CONFIRMED_THREAT if content.confirmed else Kind.POTENTIAL_THREAT]
    if area.previous.is_alert:
        return "Threat passed" if content.kind == Kind.FINAL else "Threat withdrawn"
    if content.kind == Kind.RETRACTION:
        return "Cancellation message"
    if content.kind in (Kind.EARTHQUAKE, Kind.FINAL, Kind.TEST):
        return _HEADLINES[content.kind]
    if content.forecast and area.country_name in content.forecast.unassessed:
        return "Not fully assessed"
    return _HEADLINES[Kind.NO_THREAT]
