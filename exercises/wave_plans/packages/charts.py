"""The three charts of a scenario (NEAMWave Manual, §4)."""

import math
from collections.abc import Sequence
from itertools import pairwise

from common.base_map import INK, Frame, add
from exercises.wave_plans.packages.fields import Field, path
from exercises.wave_plans.packages.sheets import Sheet, frame_for
from exercises.wave_plans.packages.terms import Coast, Contents
from forecast.waves.pictures import SCALE
from forecast.waves.rasters import Raster

# From the first minutes to the last. Red, orange and green are kept for the levels.
_TIMES = (
    *("#123d75", "#1b5294", "#2668ad", "#357fbd", "#4a96c9", "#63abd3"),
    *("#7fbddb", "#9bcde3", "#b5dbea", "#cce6f0", "#dfeff5", "#eef6f9"),
)
_STEPS_MINUTES = (5, 10, 15, 20, 30, 60, 90, 120)
_SHARE_OF_WATER = 0.9  # The last of it is shallow and slow, and would stretch the step for all.
# Widths tell the levels apart in grey too.
_STROKES = {
    "watch": ("#c01420", 4.0),
    "advisory": ("#f59a1b", 2.8),
    "information": ("#1c7440", 1.4),
    "none": ("#8a949e", 0.8),
}
_SHORTEST_LABELLED, _LABEL_ROOM = 20, 42


def draw(contents: Contents, minutes: Raster) -> dict[str, str]:
    epicentre = contents.quake.latitude, contents.quake.longitude
    shore = [(lat, lon) for coast in contents.coasts for line in coast.lines for lon, lat in line]
    frame = frame_for([epicentre, *shore])
    sheets = {name: Sheet(frame, epicentre) for name in ("isochrones", "energy", "levels")}
    _isochrones(sheets["isochrones"], Field(minutes, frame), frame.position(*epicentre))
    _energy(sheets["energy"], contents.peaks)
    _levels(sheets["levels"], contents.coasts)
    return {name: sheet.finish() for name, sheet in sheets.items()}


def duration(minutes: int) -> str:
    """As in 2:05."""
    return f"{minutes // 60}:{minutes % 60:02}"


def _isochrones(sheet: Sheet, field: Field, epicentre: complex) -> None:
    span = field.quantile(_SHARE_OF_WATER)
    step = next((each for each in _STEPS_MINUTES if each * len(_TIMES) >= span), _STEPS_MINUTES[-1])
    starts = [n * step for n in range(len(_TIMES))]
    _fill(sheet, field, [-1, *starts[1:]], _TIMES)
    taken = [epicentre]
    for start in starts[1:]:
        lines = field.lines(start)
        if lines:
            outline = "".join(map(path, lines))
            add(sheet.sea, "path", d=outline, fill="none", stroke=INK, stroke_width=0.5)
        for line in lines[:3]:
            if len(line) >= _SHORTEST_LABELLED and (at := _room(line, field, sheet.frame, taken)):
                taken.append(at)
                sheet.label(at, duration(start))
    sheet.scale(
        "Hours and minutes after the earthquake",
        list(zip(_TIMES, map(duration, starts), strict=True)),
    )


def _room(
    line: Sequence[Sequence[float]], field: Field, frame: Frame, taken: Sequence[complex]
) -> complex | None:
    """The free place at sea that is nearest to the middle of the line."""
    for n in sorted(range(len(line)), key=lambda n: abs(n - len(line) / 2)):
        at = complex(*line[n])
        is_free = all(abs(at - other) > _LABEL_ROOM for other in taken)
        if is_free and frame.clamped(at, 30 + 30j) == at and field.is_at_sea(*line[n]):
            return at
    return None


def _energy(sheet: Sheet, peaks: Raster | None) -> None:
    if peaks is None:
        middle = complex(sheet.frame.width / 2, 40)
        sheet.label(middle, "The wave model ran for no place: this sea has no forecast point.")
        return
    _fill(sheet, Field(peaks, sheet.frame), list(SCALE), list(SCALE.values()))
    steps = [(colour, f"{metres:g}") for metres, colour in SCALE.items()]
    sheet.scale("Metres above the still sea", steps)


def _fill(sheet: Sheet, field: Field, starts: Sequence[float], colours: Sequence[str]) -> None:
    for (lowest, highest), colour in zip(pairwise([*starts, math.inf]), colours, strict=True):
        if outline := field.band(lowest, highest):
            add(sheet.sea, "path", d=outline, fill=colour, fill_rule="evenodd")


def _levels(sheet: Sheet, coasts: Sequence[Coast]) -> None:
    for coast in reversed(coasts):
        colour, width = _STROKES[coast.level]
        lines = (_thinned(line, sheet.frame) for line in coast.lines)
        stroke = add(sheet.top, "path", d="".join(map(path, lines)), fill="none", stroke=colour)
        stroke.attrib |= {"stroke-width": str(width), "stroke-linejoin": "round"}
        stroke.set("stroke-linecap", "round")
    sheet.legend([(*_STROKES[coast.level], coast.label) for coast in coasts])


def _thinned(line: Sequence[tuple[float, float]], frame: Frame) -> list[tuple[float, float]]:
    first, *rest = (frame.position(lat, lon) for lon, lat in line)
    kept = [first]
    for at in rest:
        if abs(at - kept[-1]) > 1:
            kept.append(at)
    return [(at.real, at.imag) for at in (*kept, *rest[-1:])]
