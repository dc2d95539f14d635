"""A map, as SVG, with a labelled marker on each of some countries."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from xml.etree.ElementTree import Element, tostring

from common.base_map import INK, Frame, add, draw_land
from common.country_places import OVERSEAS, PLACES

_WIDTH, _HEIGHT, _RADIUS, _KEY_LINE = 640, 520, 10, 26


@dataclass(frozen=True)
class Group:
    """Countries, by ISO code and name, with the same marker. Shapes tell them apart in grey too."""

    label: str
    countries: Mapping[str, str]
    fill: str
    ink: str = INK
    is_square: bool = False


def country_map(title: str, groups: Sequence[Group]) -> str:
    """Empty if no country is in ``PLACES``. A country that is not there gets no marker."""
    groups = [group for group in groups if group.countries]
    places = _places([code for g in groups for code in g.countries if code in PLACES])
    if not places:
        return ""
    frame = Frame(list(places.values()), _WIDTH, _HEIGHT)
    height = _HEIGHT + 8 + _KEY_LINE * math.ceil(len(groups) / 2)
    words = " ".join(f"{g.label}: {', '.join(g.countries.values())}." for g in groups)
    svg = Element("svg", {"class": "country-map", "aria-label": f"{title}. {words}"})
    svg.attrib |= {"xmlns": "http://www.w3.org/2000/svg", "role": "img"}
    svg.attrib |= {"viewBox": f"0 0 {_WIDTH} {height}", "font-family": "sans-serif"}
    draw_land(svg, frame)
    spots = _spread({code: frame.position(*place) for code, place in places.items()})
    for n, group in enumerate(groups):
        for code in group.countries:
            if code in spots:
                _marker(svg, group, spots[code], code)
        key = complex(_RADIUS + 2 + n % 2 * _WIDTH / 2, _HEIGHT + 20 + n // 2 * _KEY_LINE)
        _marker(svg, group, key, "")
        label = add(svg, "text", x=key.real + 17, y=key.imag + 4, font_size=11.5, fill=INK)
        label.text = f"{group.label} ({len(group.countries)})"
    return tostring(svg, encoding="unicode")


def _places(codes: Sequence[str]) -> dict[str, tuple[float, float]]:
    """A country with coasts in both service areas is marked on the one nearer the others."""
    others = [PLACES[code] for code in codes if code not in OVERSEAS]

    def remoteness(place: tuple[float, float]) -> float:
        return sum(math.dist(place, other) for other in others)

    return {
        code: min(PLACES[code], OVERSEAS.get(code, PLACES[code]), key=remoteness) for code in codes
    }


def _spread(spots: dict[str, complex]) -> dict[str, complex]:
    """Push overlapping markers apart."""
    room = 2 * _RADIUS + 2
    for _ in range(40):
        for one, other in combinations(spots, 2):
            gap = spots[other] - spots[one] or 1
            if abs(gap) < room:
                push = gap / abs(gap) * (room - abs(gap)) / 2
                spots[one] -= push
                spots[other] += push
    return spots


def _marker(svg: Element, group: Group, at: complex, code: str) -> None:
    rounding, side = 2 if group.is_square else _RADIUS, 2 * _RADIUS
    x, y = at.real, at.imag
    shape = add(svg, "rect", x=x - _RADIUS, y=y - _RADIUS, width=side, height=side, rx=rounding)
    shape.attrib |= {"fill": group.fill, "stroke": INK, "stroke-width": "0.6"}
    text = add(svg, "text", x=x, y=y + 3.2, font_size=9, font_weight="bold", fill=group.ink)
    text.set("text-anchor", "middle")
    text.text = code
