"""Each zone's worst of several earthquakes. Their waves are not added together."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta

from bulletins.zones.terms import PASSED_AFTER, Category, ZoneThreat

_TIMES = ("t1", "t2", "t3", "t4")


def later_by(minutes: int, threat: ZoneThreat) -> ZoneThreat:
    """The same threat, with its times counted from an origin so much earlier."""
    heights = threat.heights
    times = {name: at + minutes for name in _TIMES if (at := getattr(heights, name)) is not None}
    return replace(threat, heights=replace(heights, **times))


def worst(by_origin: Sequence[tuple[int, ZoneThreat]]) -> ZoneThreat:
    """The highest wave, the first arrival and the last exceedance, in the first one's zone.

    Each answer comes with its earthquake's origin, in the minutes that its times are counted in.
    A threat that had passed before the next one began would hide when the new wave arrives, so it
    is left out. Where an earthquake is not assessed, nobody knows when the threat ends.
    """
    newest = max((origin for origin, each in by_origin if each.is_threat), default=0)
    answers = [each for _, each in by_origin if not _had_passed(each, newest)]
    threats = [each for each in answers if each.is_threat]
    unassessed = [each for each in answers if each.category is Category.NOT_ASSESSED]
    deciding = threats or unassessed or answers
    highest = max(deciding, key=lambda each: each.heights.max_beach or 0)
    heights = highest.heights
    if threats:
        every = [each.heights for each in threats]
        ends = [each.t4 for each in every if each.t4 is not None]
        heights = replace(
            heights,
            t1=_earliest(each.heights.t1 for each in answers),
            t2=_earliest(each.t1 if each.t2 is None else each.t2 for each in every),
            t4=max(ends) if len(ends) == len(every) and not unassessed else None,
            ongoing=any(each.ongoing for each in every),
        )
    return replace(highest, zone=by_origin[0][1].zone, heights=heights)


def _had_passed(threat: ZoneThreat, minutes: int) -> bool:
    t4 = threat.heights.t4
    if t4 is None or threat.heights.ongoing or not threat.is_threat:
        return False
    return timedelta(minutes=minutes - t4) >= PASSED_AFTER


def _earliest(times: Iterable[int | None]) -> int | None:
    return min((each for each in times if each is not None), default=None)
