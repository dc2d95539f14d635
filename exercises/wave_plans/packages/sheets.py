"""What the three charts share: land, a graticule, the epicentre and a key, as SVG."""

import cmath
import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element, tostring

from common.base_map import INK, Frame, add, draw_land
from forecast.waves.terms import Place

WIDTH, LOWEST, HIGHEST = 900, 400, 760
_KEY_HEIGHT = 64
_MARGIN_DEGREES, _SMALLEST_SPAN = 0.7, 3
_GRID_STEPS, _MOST_GRID_LINES = (1, 2, 5, 10, 20, 30), 10


def frame_for(places: Sequence[Place]) -> Frame:
    """As high as the sea's shape needs."""
    lats, lons = zip(*places, strict=True)
    tall, wide = (max(each) - min(each) + 2 * _MARGIN_DEGREES for each in (lats, lons))
    shape = tall / (wide * math.cos(math.radians((min(lats) + max(lats)) / 2)))
    height = min(max(2 * math.ceil(WIDTH * shape / 2), LOWEST), HIGHEST)
    return Frame(places, WIDTH, height, margin=_MARGIN_DEGREES, smallest_span=_SMALLEST_SPAN)


class Sheet:
    """Draw the water in ``sea``, which lies under the land, and the rest in ``top``."""

    def __init__(self, frame: Frame, epicentre: Place) -> None:
        self.frame, self._epicentre = frame, frame.position(*epicentre)
        box = f"0 0 {frame.width} {frame.height + _KEY_HEIGHT}"
        self._svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=box)
        self._svg.set("font-family", "DejaVu Sans, sans-serif")
        add(self._svg, "rect", width=frame.width, height=frame.height + _KEY_HEIGHT, fill="#fff")
        base = add(self._svg, "g")
        draw_land(base, frame)
        self.sea = Element("g")
        base.insert(1, self.sea)
        self.top = add(self._svg, "g")
        self._graticule()

    def text(self, at: complex, words: str, *, size: float = 13, anchor: str = "start") -> None:
        place = {"x": at.real, "y": at.imag}
        add(self.top, "text", font_size=size, fill=INK, text_anchor=anchor, **place).text = words

    def label(self, at: complex, words: str) -> None:
        """Centred on a white patch."""
        width = 7 * len(words) + 6
        corner = {"x": at.real - width / 2, "y": at.imag - 8}
        add(self.top, "rect", width=width, height=16, rx=3, fill="#fff", opacity=0.9, **corner)
        self.text(at + 4j, words, size=11.5, anchor="middle")

    def scale(self, title: str, steps: Sequence[tuple[str, str]]) -> None:
        """A bar of colours, each with the value at which it begins."""
        y, width = self.frame.height + 26, min(680 / len(steps), 80)
        self.text(complex(20, y - 7), title)
        for n, (colour, value) in enumerate(steps):
            add(self.top, "rect", x=20 + n * width, y=y, width=width, height=14, fill=colour)
            self.text(complex(20 + n * width, y + 30), value, size=12, anchor="middle")

    def legend(self, entries: Sequence[tuple[str, float, str]]) -> None:
        """Strokes, each with its colour, its width and its meaning."""
        y = self.frame.height + 33
        for n, (colour, width, meaning) in enumerate(entries):
            x = 20 + n * 170
            add(self.top, "path", d=f"M{x} {y}h32", stroke=colour, stroke_width=width)
            self.text(complex(x + 40, y + 5), meaning)

    def finish(self) -> str:
        key = complex(self.frame.width - 110, self.frame.height + 33)
        for at in (self._epicentre, key):
            self._star(at)
        self.text(key + 16 + 5j, "Epicentre")
        self.label(complex(self.frame.width - 40, 14), "EXERCISE")
        return tostring(self._svg, encoding="unicode")

    def _star(self, at: complex) -> None:
        tips = (at + cmath.rect((12, 5)[n % 2], math.pi * (n / 5 - 0.5)) for n in range(10))
        points = " ".join(f"{tip.real:.1f},{tip.imag:.1f}" for tip in tips)
        add(self.top, "polygon", points=points, fill="#ffe066", stroke=INK, stroke_width=1.2)

    def _graticule(self) -> None:
        frame = self.frame
        north, west = frame.place(0j)
        south, east = frame.place(complex(frame.width, frame.height))
        fitting = (each for each in _GRID_STEPS if (east - west) / each <= _MOST_GRID_LINES)
        step = next(fitting, max(_GRID_STEPS))
        lines = add(self.top, "g", stroke="#8a949e", stroke_width=0.4)
        for lon in range(math.ceil(west / step) * step, math.ceil(east), step):
            x = frame.position(0, lon).real
            add(lines, "path", d=f"M{x:.1f} 0V{frame.height}")
            if abs(lon) <= 180 and 30 < x < frame.width - 45:
                self.text(complex(x + 3, frame.height - 5), _degrees(lon, "EW"), size=11)
        for lat in range(math.ceil(south / step) * step, math.ceil(north), step):
            y = frame.position(lat, 0).imag
            add(lines, "path", d=f"M0 {y:.1f}H{frame.width}")
            if abs(lat) <= 90 and 15 < y < frame.height - 15:
                self.text(complex(4, y - 3), _degrees(lat, "NS"), size=11)


def _degrees(value: int, letters: str) -> str:
    return f"{abs(value)}°{letters[value < 0] if value else ''}"
