"""Each zone's worst of several earthquakes. Their waves are not added together."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from bulletins.zones.terms import Category, ZoneThreat

_TIMES = ("t1", "t2", "t3", "t4")


def later_by(minutes: int, threat: ZoneThreat) -> ZoneThreat:
    """The same threat, with its times counted from an origin so much earlier."""
    heights = threat.heights
    times = {name: at + minutes for name in _TIMES if (at := getattr(heights, name)) is not None}
    return replace(threat, heights=replace(heights, **times))


def worst(answers: Sequence[ZoneThreat]) -> ZoneThreat:
    """The highest wave, the first arrival and the last exceedance, in the first one's zone."""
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
            t4=max(ends) if len(ends) == len(every) else None,
            ongoing=any(each.ongoing for each in every),
        )
    return replace(highest, zone=answers[0].zone, heights=heights)


def _earliest(times: Iterable[int | None]) -> int | None:
    return min((each for each in times if each is not None), default=None)
