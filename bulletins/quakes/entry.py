"""An earthquake still in its source's spelling. Files and forms share one way to read it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from bulletins.quakes.report import Report
from common.coordinates import parse_latitude, parse_longitude
from common.errors import InputError
from common.numbers import parse_number, quoted
from common.phrases import phrase
from common.times import parse_utc

T = TypeVar("T")

_NO_VALUE = {"", "-", "--", "n/a", "na", "#n/a", "nan", "none", "null"}
_DEPTH_UNIT = re.compile(r"(?<![a-z])(kms?|kilomet(re|er)s?|m|met(re|er)s?)\.?$", re.IGNORECASE)
_MAGNITUDE_TYPE = r"[Mm][A-Za-z_]{0,6}(?:\([A-Za-z]{1,4}\))?"
_MAGNITUDES = (
    re.compile(rf"(?P<type>{_MAGNITUDE_TYPE}) ?[=:]? ?(?P<value>[^A-Za-z]+)"),
    re.compile(rf"(?P<value>[^A-Za-z(]+)\(?(?P<type>{_MAGNITUDE_TYPE})\)?"),
)
_EARTHQUAKES = {"", "earthquake", "induced earthquake", "not reported", "unknown"}
_WITHDRAWN = {"not existing", "deleted", "delete", "rejected"}


@dataclass(frozen=True, kw_only=True)
class Entry:
    id: str = ""
    time: str = ""
    latitude: str = ""
    longitude: str = ""
    depth: str = ""
    magnitude: str = ""
    magnitude_type: str = ""
    region: str = ""
    kind: str = ""
    status: str = ""
    notes: tuple[str, ...] = ()

    # What the format, or a table's header, says of values that do not say it themselves.
    depth_unit: str = "km"
    day_first: bool | None = None
    hemispheres: tuple[str, str] = ("", "")

    def report(self) -> Report:
        unreadable: dict[str, str] = {}

        def read(field: str, text: str, parse: Callable[[str], T]) -> T | None:
            try:
                return parse(text) if _given(text) else None
            except InputError as error:
                unreadable[field] = str(error)
                return None

        north, east = self.hemispheres
        magnitude, written_type = _split_magnitude(self.magnitude)
        return Report(
            id=self.id,
            time=read("time", self.time, lambda t: parse_utc(t, day_first=self.day_first)),
            latitude=read("latitude", self.latitude, lambda t: parse_latitude(t, hemisphere=north)),
            longitude=read(
                "longitude", self.longitude, lambda t: parse_longitude(t, hemisphere=east)
            ),
            depth_km=read("depth_km", self.depth, lambda t: _depth_km(t, self.depth_unit)),
            magnitude=read("magnitude", magnitude, lambda t: parse_number(t, "magnitude")),
            magnitude_type=_given(self.magnitude_type) or written_type,
            region=_given(self.region),
            notes=(*self.notes, *self._notes_on_kind()),
            unreadable=unreadable,
        )

    def _notes_on_kind(self) -> list[str]:
        kind, status = (_given(text).lower().replace("_", " ") for text in (self.kind, self.status))
        if kind in _WITHDRAWN or status in _WITHDRAWN:
            return ["The source has deleted or rejected this event."]
        if kind not in _EARTHQUAKES:
            return [f"The source classes this event as {quoted(kind)}, not as an earthquake."]
        return []


def _given(text: str) -> str:
    """Return the text as one printable line, or nothing if it only stands for "no value"."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return "" if line.lower() in _NO_VALUE else line


def _depth_km(text: str, unit: str) -> float:
    number = text.strip()
    written_unit = _DEPTH_UNIT.search(number)
    if written_unit and written_unit.start():
        number, unit = number[: written_unit.start()].strip(), written_unit[1].lower()
        if unit.startswith("m") and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number):
            raise InputError(
                phrase(
                    "The depth {text} is ambiguous: its mark may stand for thousands or for "
                    "decimals. Give it in km.",
                    text=quoted(text),
                )
            )
    depth = parse_number(number, "depth")
    return depth / 1000 if unit.startswith("m") else depth


def _split_magnitude(text: str) -> tuple[str, str]:
    """Part ``Mw 7,0`` or ``7.0 (Mw)`` into value and type."""
    for pattern in _MAGNITUDES:
        if match := pattern.fullmatch(_given(text)):
            return match["value"], match["type"]
    return text, ""
