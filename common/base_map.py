"""Land and sea as SVG. It draws no border, so it takes no side on any territory."""

import json
import math
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TypeVar
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from django.contrib.staticfiles import finders
from numpy.typing import NDArray

from common.phrases import noop

NOTICE = noop(
    "Boundaries and names imply no opinion on the status of any territory. "
    "Coastlines: Natural Earth and GSHHG."
)
INK = "#1b232c"
_MARGIN_DEGREES, _SMALLEST_SPAN = 5, 24
_SEA, _LAND = "#e6f1f9", "#d9d5c7"

Degrees = TypeVar("Degrees", float, NDArray[np.float64])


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

    def project(self, lat: Degrees, lon: Degrees) -> tuple[Degrees, Degrees]:
        """The x and y of one place, or of many."""
        x = self.width / 2 + (lon - self._lon) * self._squeeze * self._scale
        return x, self.height / 2 + (self._lat - lat) * self._scale

    def position(self, lat: float, lon: float) -> complex:
        return complex(*self.project(lat, lon))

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


class _Ring:
    def __init__(self, points: list[list[float]]) -> None:
        self.lons, self.lats = np.array(points).T
        self.top_left = float(self.lats.max()), float(self.lons.min())
        self.bottom_right = float(self.lats.min()), float(self.lons.max())


@cache
def _land() -> list[_Ring]:
    """The outer ring of each piece of land."""
    features = json.loads(Path(str(finders.find("geo/land.json"))).read_bytes())["features"]
    return [
        _Ring(polygon[0])
        for shape in (feature["geometry"] for feature in features)
        for polygon in (
            shape["coordinates"] if shape["type"] == "MultiPolygon" else [shape["coordinates"]]
        )
    ]


def outlines(frame: Frame) -> Iterator[str]:
    """Each ring in view, pressed into the frame and thinned to what can be seen."""
    for ring in _land():
        first, last = frame.position(*ring.top_left), frame.position(*ring.bottom_right)
        if last.real < 0 or last.imag < 0 or first.real > frame.width or first.imag > frame.height:
            continue
        xs, ys = frame.project(ring.lats, ring.lons)
        kept: list[complex] = []
        for at in (xs.clip(0, frame.width) + 1j * ys.clip(0, frame.height)).tolist():
            if not kept or abs(at - kept[-1]) > 1:
                kept.append(at)
        if len(kept) > 2:
            yield "M" + " ".join(f"{at.real:.1f} {at.imag:.1f}" for at in kept) + "Z"
