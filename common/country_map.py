"""A map, as SVG, with a labelled marker on each of some countries.

It draws land and sea and no border, so it takes no side on any territory.
"""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, tostring

from django.contrib.staticfiles import finders

from common.country_places import PLACES

NOTICE = (
    "Boundaries and names imply no opinion on the status of any territory. "
    "Coastlines: Natural Earth and GSHHG."
)
_WIDTH, _HEIGHT, _RADIUS, _KEY_LINE = 640, 520, 10, 26
_MARGIN_DEGREES, _SMALLEST_SPAN = 5, 24
_SEA, _LAND, _INK = "#e6f1f9", "#d9d5c7", "#1b232c"


@dataclass(frozen=True)
class Group:
    """Countries, by ISO code and name, with the same marker. Shapes tell them apart in grey too."""

    label: str
    countries: Mapping[str, str]
    fill: str
    ink: str = _INK
    is_square: bool = False


class _Frame:
    """An equirectangular view that holds the places. Positions are complex: x + yj."""

    def __init__(self, places: Sequence[tuple[float, float]]) -> None:
        lats, lons = zip(*places, strict=True)
        self._lat, self._lon = (min(lats) + max(lats)) / 2, (min(lons) + max(lons)) / 2
        self._squeeze = math.cos(math.radians(self._lat))
        tall, wide = (
            max(max(each) - min(each) + 2 * _MARGIN_DEGREES, _SMALLEST_SPAN)
            for each in (lats, lons)
        )
        self._scale: float = min(_HEIGHT / tall, _WIDTH / (wide * self._squeeze))

    def position(self, lat: float, lon: float) -> complex:
        offset = complex((lon - self._lon) * self._squeeze, self._lat - lat)
        return complex(_WIDTH, _HEIGHT) / 2 + offset * self._scale


def country_map(title: str, groups: Sequence[Group]) -> str:
    """Empty if no country is in ``PLACES``. A country that is not there gets no marker."""
    groups = [group for group in groups if group.countries]
    places = {code: PLACES[code] for g in groups for code in g.countries if code in PLACES}
    if not places:
        return ""
    frame = _Frame(list(places.values()))
    height = _HEIGHT + 8 + _KEY_LINE * math.ceil(len(groups) / 2)
    words = " ".join(f"{g.label}: {', '.join(g.countries.values())}." for g in groups)
    svg = Element("svg", {"class": "country-map", "aria-label": f"{title}. {words}"})
    svg.attrib |= {"xmlns": "http://www.w3.org/2000/svg", "role": "img"}
    svg.attrib |= {"viewBox": f"0 0 {_WIDTH} {height}", "font-family": "sans-serif"}
    _add(svg, "rect", width=_WIDTH, height=_HEIGHT, fill=_SEA)
    # The outline in the land's own colour closes the seams between neighbours.
    land = _add(svg, "g", fill=_LAND, stroke=_LAND, stroke_width=1, stroke_linejoin="round")
    for outline in _outlines(frame):
        _add(land, "path", d=outline)
    _add(svg, "rect", width=_WIDTH, height=_HEIGHT, fill="none", stroke="#8a949e")
    spots = _spread({code: frame.position(*place) for code, place in places.items()})
    for n, group in enumerate(groups):
        for code in group.countries:
            if code in spots:
                _marker(svg, group, spots[code], code)
        key = complex(_RADIUS + 2 + n % 2 * _WIDTH / 2, _HEIGHT + 20 + n // 2 * _KEY_LINE)
        _marker(svg, group, key, "")
        label = _add(svg, "text", x=key.real + 17, y=key.imag + 4, font_size=11.5, fill=_INK)
        label.text = f"{group.label} ({len(group.countries)})"
    return tostring(svg, encoding="unicode")


@cache
def _land() -> list[list[tuple[float, float]]]:
    """The outer ring of each piece of land, in longitudes and latitudes."""
    features = json.loads(Path(str(finders.find("geo/land.json"))).read_bytes())["features"]
    return [
        [(lon, lat) for lon, lat in polygon[0]]
        for shape in (feature["geometry"] for feature in features)
        for polygon in (
            shape["coordinates"] if shape["type"] == "MultiPolygon" else [shape["coordinates"]]
        )
    ]


def _outlines(frame: _Frame) -> Iterator[str]:
    """Each ring in view, pressed into the frame and thinned to what can be seen."""
    for ring in _land():
        lons, lats = zip(*ring, strict=True)
        first, last = frame.position(max(lats), min(lons)), frame.position(min(lats), max(lons))
        if last.real < 0 or last.imag < 0 or first.real > _WIDTH or first.imag > _HEIGHT:
            continue
        kept: list[complex] = []
        for lon, lat in ring:
            at = frame.position(lat, lon)
            at = complex(min(max(at.real, 0), _WIDTH), min(max(at.imag, 0), _HEIGHT))
            if not kept or abs(at - kept[-1]) > 1:
                kept.append(at)
        if len(kept) > 2:
            yield "M" + " ".join(f"{at.real:.1f} {at.imag:.1f}" for at in kept) + "Z"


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
    shape = _add(svg, "rect", x=x - _RADIUS, y=y - _RADIUS, width=side, height=side, rx=rounding)
    shape.attrib |= {"fill": group.fill, "stroke": _INK, "stroke-width": "0.6"}
    text = _add(svg, "text", x=x, y=y + 3.2, font_size=9, font_weight="bold", fill=group.ink)
    text.set("text-anchor", "middle")
    text.text = code


def _add(svg: Element, shape: str, **attributes: str | float) -> Element:
    written = {
        name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 1):g}"
        for name, value in attributes.items()
    }
    return SubElement(svg, shape, written)
