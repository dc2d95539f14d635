"""The map of national statuses: labels in the page, over a fixed picture of the land."""

from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations
from math import copysign
from xml.etree.ElementTree import Element, tostring

from bulletins.public.facts import NationalStatus, Origin
from bulletins.public.regions import PUBLISHERS
from common.base_map import Frame, draw_land
from common.country_places import PLACES

WIDTH = 400  # About a phone's, so that the labels stay readable there.
_LABEL_HEIGHT, _LETTER, _SHORTEST, _LONGEST_NAME = 23, 5.6, 9, 12


@dataclass
class Label:
    status: NationalStatus
    name: str
    place: complex
    middle: complex

    @property
    def width(self) -> int:
        return round(_LETTER * max(len(self.name), _SHORTEST)) + 4

    @property
    def half(self) -> complex:
        return complex(self.width, _LABEL_HEIGHT) / 2


@dataclass(frozen=True)
class StatusMap:
    region: str
    frame: Frame
    labels: list[Label]
    source: complex | None


def _frame(region: str) -> Frame:
    return Frame(PUBLISHERS[region].CORNERS, WIDTH, PUBLISHERS[region].MAP_HEIGHT)


@cache
def land(region: str) -> str:
    frame = _frame(region)
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {WIDTH} {frame.height}")
    draw_land(svg, frame)
    return tostring(svg, encoding="unicode")


@lru_cache(maxsize=32)
def status_map(region: str, statuses: tuple[NationalStatus, ...], origin: Origin) -> StatusMap:
    frame, places = _frame(region), PLACES | PUBLISHERS[region].PLACES
    labels = []
    for status in statuses:
        if status.country in places:
            at = frame.clamped(frame.position(*places[status.country]))
            is_short = len(status.country_name) <= _LONGEST_NAME
            labels.append(
                Label(status, status.country_name if is_short else status.country, at, at)
            )
    _spread(labels, frame)
    source = frame.position(origin.latitude, origin.longitude)
    return StatusMap(region, frame, labels, source if source == frame.clamped(source) else None)


def _spread(labels: list[Label], frame: Frame) -> None:
    """Push overlapping labels apart, each pair the shorter way."""
    for _ in range(100):
        for label in labels:
            label.middle = frame.clamped(label.middle, label.half + 1 + 1j)
        has_moved = False
        for one, other in combinations(labels, 2):
            gap, room = other.middle - one.middle, one.half + other.half
            across, down = room.real - abs(gap.real), room.imag - abs(gap.imag)
            if across > 0 and down > 0:
                way = copysign(1, gap.real) if across < down else copysign(1, gap.imag) * 1j
                push = way * (min(across, down) / 2 + 1)
                one.middle -= push
                other.middle += push
                has_moved = True
        if not has_moved:
            return
