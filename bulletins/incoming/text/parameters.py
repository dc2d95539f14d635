"""The earthquake's parameters, which every text format labels alike."""

import re

from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.times import leading_time
from bulletins.quakes import Report

_NUMBER = r"-?\d{1,4}(?:[.,]\d{1,6})?"
_SCALE = r"M(?:W[A-Z]{0,2}|L|S|B|D)\b"
_TIME = re.compile(r"ORIGIN TIME ?[-:=]? ?")
_EPICENTRE = re.compile(
    rf"COORDINATES ?[-:=]? ?({_NUMBER}) ?(?:DEG )?([NS])[A-Z]*,? ?({_NUMBER}) ?(?:DEG )?([EW])"
)
_DEPTH = re.compile(rf"\bDEPTH ?[-:=]? ?({_NUMBER}) ?(?:KM|KILOMET)")
_MAGNITUDE = re.compile(rf"\bMAGNITUDE ?[-:=]? ?(?:({_SCALE}) ?)?({_NUMBER})(?!\d) ?({_SCALE})?")
_REGION = re.compile(
    r"\bLOCATION ?[-:=]? ?(.{0,200}?) ?(?:\* )?(?:\bMAGNITUDE\b|\bEVALUATION\b|\bDEPTH ?[-:]|$)"
)
_BEFORE, _AFTER = 60, 500  # The block's extent around ORIGIN TIME, in characters.


def read_earthquake(text: Text, warnings: list[str]) -> Report | None:
    label = _TIME.search(text.words)
    if label is None:
        return None
    block = text.words[max(label.start() - _BEFORE, 0) : label.end() + _AFTER]
    latitude = longitude = None
    if place := _EPICENTRE.search(block):
        latitude = degrees(place[1], place[2], warnings)
        longitude = degrees(place[3], place[4], warnings)
        if re.match(r"COORDINATES -\d", place[0]):
            warnings.append(f"The dash in “-{place[1]}” is read as a separator, not as a sign.")
    depth, magnitude, region = (each.search(block) for each in (_DEPTH, _MAGNITUDE, _REGION))
    return Report(
        time=leading_time(text.words[label.end() :]),
        latitude=latitude,
        longitude=longitude,
        depth_km=number(depth[1]) if depth else None,
        magnitude=number(magnitude[2]) if magnitude else None,
        magnitude_type=(magnitude[1] or magnitude[3] or "") if magnitude else "",
        region=region[1] if region else "",
    )


def number(written: str) -> float:
    return float(written.replace(",", "."))


def degrees(written: str, hemisphere: str, warnings: list[str]) -> float | None:
    value = number(written)
    if value < 0:
        both = f"“{written} {hemisphere}” has both a sign and a hemisphere"
        if hemisphere in "SW":  # The minus may repeat the hemisphere, or reverse it.
            warnings.append(f"{both}, so it could mean either side. It is left out.")
            return None
        warnings.append(f"{both}. It is read as {-value:g} {'S' if hemisphere == 'N' else 'W'}.")
    if hemisphere == "E" and 180 < value <= 360:  # PTWC's older tables count eastwards to 360.
        return round(value - 360, 6)
    return -value if hemisphere in "SW" and value else value
