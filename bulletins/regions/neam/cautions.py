"""Warns the operator where a slightly different earthquake would get a different result."""

from collections.abc import Sequence

from bulletins.levels import Level, worst
from bulletins.regions.figures import rounded_magnitude
from bulletins.regions.neam.geography import Coast, Site
from bulletins.regions.neam.matrices import Row, Table
from forecast.basins import FURTHEST_INLAND_KM

MARGIN_KM = 10
_MARGIN_MAGNITUDE = 0.1
_NAMES_SHOWN = 4


def edge_cautions(
    table: Table,
    coasts: Sequence[Coast],
    sites: Sequence[Site],
    *,
    magnitude: float,
    inland_km: float,
    depth_km: float,
) -> list[str]:
    magnitude = rounded_magnitude(magnitude)
    actual = {"magnitude": magnitude, "inland_km": inland_km, "depth_km": depth_km}
    lower, higher = magnitude - _MARGIN_MAGNITUDE, magnitude + _MARGIN_MAGNITUDE
    variants = {
        f"A magnitude {_MARGIN_MAGNITUDE} higher ({higher:.1f})": {"magnitude": higher},
        f"A magnitude {_MARGIN_MAGNITUDE} lower ({lower:.1f})": {"magnitude": lower},
        f"An epicentre {MARGIN_KM} km nearer the sea": {"inland_km": max(inland_km - MARGIN_KM, 0)},
        f"An epicentre {MARGIN_KM} km further inland": {"inland_km": inland_km + MARGIN_KM},
        f"A depth {MARGIN_KM} km shallower": {"depth_km": max(depth_km - MARGIN_KM, 0)},
        f"A depth {MARGIN_KM} km deeper": {"depth_km": depth_km + MARGIN_KM},
    }
    row = table.row_for(**actual)
    return [
        f"{change} would {effect}."
        for change, variant in variants.items()
        if (other := table.row_for(**actual | variant)) != row
        and (effect := _effect(table, row, other, coasts, sites))
    ]


def inland_cautions(sites: Sequence[Site]) -> list[str]:
    if names := [site.place.name for site in sites if site.is_inland]:
        return [
            f"A forecast point {FURTHEST_INLAND_KM} km or more from the sea gets no arrival time "
            f"and no alert level. Check the position of {_some(names)}."
        ]
    return []


def _effect(
    table: Table, row: Row | None, other: Row | None, coasts: Sequence[Coast], sites: Sequence[Site]
) -> str:
    """Say what the other row would change: the whole result, or else coasts, or else points."""
    before = worst(table.level_at(row, coast.distance_km) for coast in coasts)
    after = worst(table.level_at(other, coast.distance_km) for coast in coasts)
    if before != after:
        words = f"from {before.label} to {after.label}".lower()
        return f"{_verb(before, after)} the result {words}"
    for named_distances in (
        [(coast.label, coast.distance_km) for coast in coasts],
        [(site.place.name, site.distance_km) for site in sites],
    ):
        changed: dict[tuple[str, Level], list[str]] = {}
        for name, km in named_distances:
            before, after = table.level_at(row, km), table.level_at(other, km)
            if before != after:
                changed.setdefault((_verb(before, after), after), []).append(name)
        if changed:
            return ", and ".join(
                f"{verb} {_some(names)} to {level}" for (verb, level), names in changed.items()
            )
    return ""


def _verb(before: Level, after: Level) -> str:
    return "raise" if after.severity > before.severity else "lower"


def _some(names: list[str]) -> str:
    if len(names) > _NAMES_SHOWN:
        names = [*names[: _NAMES_SHOWN - 1], f"{len(names) - _NAMES_SHOWN + 1} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
