"""Charts as inline SVG, 440 units wide. Each one's label says in words all that it shows.

A chart with nothing to show is an empty string.
"""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from django.utils.safestring import SafeString
from django.utils.text import Truncator

from common.phrases import phrase
from contacts.country_names import in_reader_language
from evaluation.figures.durations import duration
from evaluation.figures.svg import BLUE, GRID, INK, MUTED, PALE_BLUE, WIDTH, Drawing
from evaluation.figures.tree import Count, Results, Spread

LATENCY_EDGES = (10, 60, 120, 180, 300, 600, 900, 3600)
REPLY_EDGES = (600, 3600, 6 * 3600, 86400, 3 * 86400, 7 * 86400)
_LINE = 22
_LETTER = 7  # Wide enough for an average letter in any sans-serif face.
_LONGEST_LABEL = 30
_TICKS = (1, 10, 60, 600, 3600, 86400)
_NOTHING = SafeString("")


@dataclass(frozen=True)
class Point:
    """A bar, or a test in a trend. With no value there is no information."""

    label: str
    value: float | None
    shown: str


def bar_chart(title: str, bars: Sequence[Point], full: float | None = None) -> SafeString:
    if all(bar.value is None for bar in bars):
        return _NOTHING
    labels = [Truncator(bar.label).chars(_LONGEST_LABEL) for bar in bars]
    left = _LETTER * max(map(len, labels)) + 12
    room = WIDTH - left - _LETTER * max(len(bar.shown) for bar in bars) - 10
    full = full or max(bar.value or 0 for bar in bars) or 1
    drawing = Drawing(title, _in_words(bars), _LINE * len(bars) + 4)
    for n, (label, bar) in enumerate(zip(labels, bars, strict=True)):
        y, length = _LINE * n + 13, room * (bar.value or 0) / full
        drawing.text(left - 8, y, label, "end")
        if length:
            drawing.add("rect", x=left, y=y - 7, width=max(length, 1), height=14, fill=BLUE)
        drawing.text(left + length + 6, y, bar.shown, colour=INK if bar.value else MUTED)
    drawing.line(left, 2, left, _LINE * len(bars) + 2, MUTED)
    return drawing.markup()


def counts_chart(title: str, counts: Sequence[Count]) -> SafeString:
    """For example fax attempts, synchronisation, or the type of the first message."""
    bars = [
        Point(str(each.words), None if each.of == 0 else each.value, str(each)) for each in counts
    ]
    return bar_chart(title, bars)


def latency_chart(spread: Spread, edges: Sequence[int] = LATENCY_EDGES) -> SafeString:
    """How many fall in each band. A band includes its lower edge."""
    if not spread.seconds:
        return _NOTHING
    found = Counter(bisect_right(edges, seconds) for seconds in spread.seconds)
    bands = [
        phrase("under {length}", length=duration(edges[0])),
        *(
            phrase("{shortest} to {longest}", shortest=duration(low), longest=duration(high))
            for low, high in pairwise(edges)
        ),
        phrase("{length} or more", length=duration(edges[-1])),
    ]
    shown = bands[: max(*found, 3) + 1]
    return bar_chart(
        str(spread.words), [Point(str(b), found[n], str(found[n])) for n, b in enumerate(shown)]
    )


def reply_chart(spread: Spread) -> SafeString:
    return latency_chart(spread, REPLY_EDGES)


def first_message_chart(results: Results) -> SafeString:
    """One bar for each country whose first message has a time, the quickest first."""
    reached = [each for each in results.countries if each.first_s is not None]
    bars = [
        Point(
            in_reader_language(each.name),
            each.first_s,
            f"{duration(each.first_s)}, {each.first_channel_label}",
        )
        for each in sorted(reached, key=lambda each: each.first_s or 0)
    ]
    return bar_chart(str(results.first_messages.latency.words), bars)


def overview_chart(results: Results) -> SafeString:
    """Each channel's range and median, on a logarithmic scale."""
    spreads = {each.label: each.latency for each in results.channels}
    if results.fax:
        spreads[str(phrase("Fax, from hand-over"))] = results.fax.latency_from_hand_over
    spreads[str(phrase("First message"))] = results.first_messages.latency
    spreads = {label: spread for label, spread in spreads.items() if spread.seconds}
    if not spreads:
        return _NOTHING
    longest = max(60, *(max(spread.seconds) for spread in spreads.values()))
    left, bottom = _LETTER * max(map(len, spreads)) + 14, _LINE * len(spreads) + 4

    def x(seconds: float | None) -> float:
        return left + (WIDTH - left - 24) * math.log1p(seconds or 0) / math.log1p(longest)

    words = " ".join(f"{label}: {spread}." for label, spread in spreads.items())
    drawing = Drawing(str(phrase("Latency of each channel")), words, bottom + 40)
    for tick in (tick for tick in _TICKS if tick <= longest):
        drawing.line(x(tick), 2, x(tick), bottom)
        drawing.text(x(tick), bottom + 10, duration(tick), "middle", MUTED)
    drawing.line(left, 2, left, bottom, MUTED)
    for n, (label, spread) in enumerate(spreads.items()):
        y, start = _LINE * n + 13, x(spread.min_s)
        drawing.text(left - 10, y, label, "end")
        drawing.add(
            "rect", x=start, y=y - 5, width=x(spread.max_s) - start, height=10, fill=PALE_BLUE
        )
        drawing.add("circle", cx=x(spread.median_s), cy=y, r=5, fill=BLUE)
    key = str(phrase("Bar: minimum to maximum. Dot: median. Logarithmic scale."))
    drawing.text(WIDTH / 2, bottom + 30, key, "middle", MUTED)
    return drawing.markup()


def trend_chart(title: str, points: Sequence[Point], unit: str = "") -> SafeString:
    """``unit`` is "%", "s" or empty. The line breaks at a test with no information."""
    values = [point.value for point in points if point.value is not None]
    if not values:
        return _NOTHING
    top = 100 if unit == "%" else _round_above(max(values), unit)
    left, floor, height = 70, 118, 106
    step = (WIDTH - left - 8) / len(points)
    drawing = Drawing(title, _in_words(points), floor + 24)
    for share in (0, 0.5, 1):
        y, tick = floor - height * share, top * share
        drawing.line(left, y, WIDTH - 8, y, GRID if share else MUTED)
        drawing.text(
            left - 6, y, duration(tick) if unit == "s" else f"{tick:g}{unit}", "end", MUTED
        )
    previous = None
    for n, point in enumerate(points):
        x = left + step * (n + 0.5)
        if (len(points) - 1 - n) % math.ceil(70 / step) == 0:
            drawing.text(min(x, WIDTH - 30), floor + 14, point.label, "middle", MUTED)
        if point.value is None:
            previous = None
            continue
        y = floor - height * point.value / top
        if previous:
            drawing.line(*previous, x, y, BLUE)
        drawing.add("circle", cx=x, cy=y, r=3.5, fill=BLUE)
        previous = (x, y)
    return drawing.markup()


def _round_above(value: float, unit: str) -> float:
    """The top of an axis, whose half is round too."""
    sizes = (86400, 3600, 60) if unit == "s" else ()
    size = next((size for size in sizes if value > size), 1)
    power = 10 ** math.floor(math.log10(max(value / size, 1)))
    return float(size * next(k * power for k in (2, 4, 6, 8, 10) if k * power * size >= value))


def _in_words(points: Sequence[Point]) -> str:
    return " ".join(f"{point.label}: {point.shown}." for point in points)
