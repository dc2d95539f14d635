"""What CAP has no element for, and providers put into named parameters."""

import re
from collections.abc import Sequence
from datetime import datetime
from xml.etree.ElementTree import Element

from bulletins.incoming.message import Point
from bulletins.incoming.text.parameters import number
from bulletins.levels import Level
from bulletins.quakes import Report
from common.errors import InputError
from common.times import parse_utc

Parameters = Sequence[tuple[str, str]]  # Names are in lower case, and may repeat.

_NUMBER = r"[-+]?\d{1,6}(?:\.\d{1,15})?"
_OWN_ARRIVAL = re.compile(rf"(\S+) ([A-Z]{{2}}) ({'|'.join(Level.values)}) (.+)", re.DOTALL)
_NOAA_ARRIVAL = re.compile(rf'"?([^";]+)"?;([^;]+);({_NUMBER});({_NUMBER});(\w*)')
_KM_PER_MILE = 1.609344


def value(parent: Element, tag: str) -> str:
    return parent.findtext(tag, "").strip()


def pairs(parent: Element, tag: str) -> list[tuple[str, str]]:
    return [(value(e, "valueName").lower(), value(e, "value")) for e in parent.findall(tag)]


def time(written: str, warnings: list[str]) -> datetime | None:
    try:
        return parse_utc(written)
    except InputError as error:
        warnings.append(str(error))
        return None


def message_number(parameters: Parameters, identifier: str) -> int | None:
    stated = re.fullmatch(r"(\d{1,6})", dict(parameters).get("messagenumber", ""))
    found = stated or re.match(r"[A-Z]{4}-(\d{1,6})-", identifier)  # NOAA's PAAQ-2-lqw6d6.
    return int(found[1]) if found else None


def earthquake(parameters: Parameters, warnings: list[str]) -> Report | None:
    given = dict(parameters)
    if "eventorigintime" not in given:
        return None
    place = re.match(rf"({_NUMBER}), ?({_NUMBER})", given.get("eventlatlon", ""))
    written_depth = given.get("eventdepthkm") or given.get("eventdepth", "")
    depth = _leading_number(written_depth)
    if depth and re.match(rf"{_NUMBER} ?mi", written_depth, re.IGNORECASE):
        depth = round(depth * _KM_PER_MILE, 1)
    return Report(
        time=time(given["eventorigintime"], warnings),
        latitude=float(place[1]) if place else None,
        longitude=float(place[2]) if place else None,
        depth_km=depth,
        magnitude=_leading_number(
            given.get("eventmagnitude") or given.get("eventpreliminarymagnitude", "")
        ),
        magnitude_type=given.get("eventpreliminarymagnitudetype", "")[:10],
        region=given.get("eventlocationname", "")[:200],
    )


def points(parameters: Parameters, warnings: list[str]) -> tuple[Point, ...]:
    found = []
    for name, written in parameters:
        if name not in ("arrivaltime", "predictedarrivaltime"):
            continue
        if own := _OWN_ARRIVAL.fullmatch(written):
            arrival = time(own[1], warnings)
            found.append(Point(name=own[4], country=own[2], arrival=arrival, level=Level(own[3])))
        elif noaa := _NOAA_ARRIVAL.match(written):
            point = Point(
                name=noaa[1],
                country=country_of_zone(noaa[5]),
                latitude=float(noaa[3]),
                longitude=float(noaa[4]),
                arrival=time(noaa[2], warnings),
            )
            found.append(point)
        else:
            warnings.append(f"The arrival time “{written[:100]}” cannot be read.")
    return tuple(dict.fromkeys(found))


def country_of_zone(zone: str) -> str | None:
    """NOAA's zones begin with a state, a territory or a Canadian province."""
    if not re.fullmatch(r"[A-Z]{2}[ZC]\d{3}", zone):
        return None
    if zone[:2] in ("BC", "NB", "NL", "NS", "PE", "QC"):
        return "CA"
    return zone[:2] if zone[:2] in ("AS", "GU", "MP", "PR", "VI") else "US"


def _leading_number(written: str) -> float | None:
    found = re.match(r"-?\d{1,6}(?:[.,]\d{1,15})?", written)
    return number(found[0]) if found else None
