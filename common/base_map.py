"""Land and sea as SVG. It draws no border, so it takes no side on any territory."""

import json
import math
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

from django.contrib.staticfiles import finders

NOTICE = (
    "Boundaries and names imply no opinion on the status of any territory. "
    "Coastlines: Natural Earth and GSHHG."
)
INK = "#1b232c"
_MARGIN_DEGREES, _SMALLEST_SPAN = 5, 24
_SEA, _LAND = "#e6f1f9", "#d9d5c7"


class Frame:
    """An equirectangular view that holds the places. Positions are complex: x + yj."""

    def __init__(
        self,
        places: Sequence[tuple[float, float]],
        width: int,
        height: int,
        *,
        margin: float = _MARGIN_DEGREES,
        smallest_span: float = _SMALLEST_SPAN,
    ) -> None:
        self.width, self.height = width, height
        lats, lons = zip(*places, strict=True)
        self._lat, self._lon = (min(lats) + max(lats)) / 2, (min(lons) + max(lons)) / 2
        self._squeeze = math.cos(math.radians(self._lat))
        tall, wide = (
            max(max(each) - min(each) + 2 * margin, smallest_span) for each in (lats, lons)
        )
        self._scale: float = min(height / tall, width / (wide * self._squeeze))

    def position(self, lat: float, lon: float) -> complex:
        offset = complex((lon - self._lon) * self._squeeze, self._lat - lat)
        return complex(self.width, self.height) / 2 + offset * self._scale

    def place(self, at: complex) -> tuple[float, float]:
        """The latitude and longitude of a position."""
        offset = (at - complex(self.width, self.height) / 2) / self._scale
        return self._lat - offset.imag, self._lon + offset.real / self._squeeze

    def clamped(self, at: complex, margin: complex = 0) -> complex:
        """The nearest position that keeps this far from the edges."""
        return complex(
            min(max(at.real, margin.real), self.width - margin.real),
            min(max(at.imag, margin.imag), self.height - margin.imag),
        )


def draw_land(svg: Element, frame: Frame) -> None:
    add(svg, "rect", width=frame.width, height=frame.height, fill=_SEA)
    # The outline in the land's own colour closes the seams between neighbours.
    land = add(svg, "g", fill=_LAND, stroke=_LAND, stroke_width=1, stroke_linejoin="round")
    for outline in outlines(frame):
        add(land, "path", d=outline)
    add(svg, "rect", width=frame.width, height=frame.height, fill="none", stroke="#8a949e")


def add(svg: Element, shape: str, **attributes: str | float) -> Element:
    written = {
        name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 1):g}"
        for name, value in attributes.items()
    }
    return SubElement(svg, shape, written)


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


def outlines(frame: Frame) -> Iterator[str]:
    """Each ring in view, pressed into the frame and thinned to what can be seen."""
    for ring in _land():
        lons, lats = zip(*ring, strict=True)
        first, last = frame.position(max(lats), min(lons)), frame.position(min(lats), max(lons))
        if last.real < 0 or last.imag < 0 or first.real > frame.width or first.imag > frame.height:
            continue
        kept: list[complex] = []
        for lon, lat in ring:
            at = frame.clamped(frame.position(lat, lon))
            if not kept or abs(at - kept[-1]) > 1:
                kept.append(at)
        if len(kept) > 2:
            yield "M" + " ".join(f"{at.real:.1f} {at.imag:.1f}" for at in kept) + "Z"
