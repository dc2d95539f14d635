"""What differs between two sets of levels, in words."""

from collections.abc import Iterable, Mapping

from bulletins.assessment import Assessment
from bulletins.levels import Level, worst

Levels = Mapping[str, str]  # By the label of each area. One that is missing gets no message.

NAMES_SHOWN = 3
# Where a model gives the levels later, the call for its run is the rise that a watch must hear of.
THREAT_ASSESSMENT = "Threat assessment"


def levels_of(assessment: Assessment) -> dict[str, str]:
    levels = {area.label: area.level.value for area in assessment.areas if area.level != Level.NONE}
    if assessment.service_level > 1:
        levels[THREAT_ASSESSMENT] = Level.INFORMATION.value
    return levels


def highest(several: Iterable[Levels]) -> Levels:
    found: dict[str, str] = {}
    for levels in several:
        for area, level in levels.items():
            found[area] = worst([Level(level), _at(found, area)]).value
    return found


def has_risen(before: Levels, after: Levels) -> bool:
    return any(_at(after, area).severity > _at(before, area).severity for area in after)


def describe(before: Levels, after: Levels) -> str:
    """``raises Greece and Türkiye to watch; lowers Italy to information``, or nothing."""
    if (THREAT_ASSESSMENT in before) != (THREAT_ASSESSMENT in after):
        return f"{'' if THREAT_ASSESSMENT in after else 'no longer '}calls for a threat assessment"
    moved: dict[tuple[bool, Level], list[str]] = {}
    for area in sorted({*before, *after}):
        old, new = _at(before, area), _at(after, area)
        if old != new:
            moved.setdefault((new.severity > old.severity, new), []).append(area)
    return "; ".join(
        f"{'raises' if is_up else 'lowers'} {_some(moved[is_up, level])} to {level.label.lower()}"
        for is_up, level in sorted(moved, key=lambda key: (not key[0], -key[1].severity))
    )


def _at(levels: Levels, area: str) -> Level:
    return Level(levels.get(area, Level.NONE))


def _some(names: list[str]) -> str:
    if len(names) > NAMES_SHOWN + 1:
        names = [*names[:NAMES_SHOWN], f"{len(names) - NAMES_SHOWN} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
