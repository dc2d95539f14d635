"""What QuakeML and SeisComP XML share: events that prefer one origin and one magnitude."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from bulletins.quakes.entry import Entry
from common.errors import InputError
from common.times import parse_utc

_REGION_DESCRIPTIONS = ("flinn-engdahl region", "region name", "earthquake name", "")
_NOTHING = Element("nothing")


def text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def public_id(element: Element) -> str:
    return element.get("publicID", "").strip()


def event_entry(
    event: Element, origins: Sequence[Element], magnitudes: Sequence[Element], *, depth_unit: str
) -> Entry:
    origin, origin_notes = _preferred(origins, text(event, "preferredOriginID"), "origin")
    magnitude, magnitude_notes = _preferred(
        magnitudes, text(event, "preferredMagnitudeID"), "magnitude"
    )
    return Entry(
        id=_short_id(event),
        time=text(origin, "time/value"),
        latitude=text(origin, "latitude/value"),
        longitude=text(origin, "longitude/value"),
        depth=text(origin, "depth/value"),
        depth_unit=depth_unit,
        magnitude=text(magnitude, "mag/value") or text(magnitude, "magnitude/value"),
        magnitude_type=text(magnitude, "type"),
        region=_region(event) or _region_name(text(origin, "region")),
        kind=text(event, "type"),
        status=text(origin, "evaluationStatus"),
        notes=(*origin_notes, *magnitude_notes),
    )


def _preferred(candidates: Sequence[Element], wanted: str, what: str) -> tuple[Element, list[str]]:
    if not candidates:
        return _NOTHING, []
    # USGS files spell one identifier with "US" in one place and "us" in another.
    for spelling in (str, str.casefold):
        for candidate in candidates:
            if wanted and spelling(public_id(candidate)) == spelling(wanted):
                return candidate, []
    if len(candidates) == 1 and not wanted:
        return candidates[0], []
    cause = f"The preferred {what} is not in the file" if wanted else f"No {what} is preferred"
    taken = "the only one there" if len(candidates) == 1 else f"the latest of {len(candidates)}"
    # Of those that tie, the last in the file is the latest.
    return max(reversed(candidates), key=_standing), [f"{cause}, so {taken} was taken."]


def _standing(solution: Element) -> tuple[bool, datetime]:
    try:
        created = parse_utc(text(solution, "creationInfo/creationTime"))
    except InputError:
        created = datetime.min.replace(tzinfo=UTC)
    return text(solution, "evaluationStatus") != "rejected", created


def _short_id(event: Element) -> str:
    if code := event.get("eventid"):
        source = event.get("eventsource", "").lower()
        return code if code.startswith(source) else source + code
    if query := re.search(r"[?&;]ev(?:ent)?_?id=([^&]+)", public_id(event), re.IGNORECASE):
        return query[1]
    return re.split(r"[/#=:]", public_id(event).rstrip("/"))[-1]


def _region(event: Element) -> str:
    described = {
        text(description, "type").lower(): _region_name(text(description, "text"))
        for description in event.findall("description")
    }
    return next((described[kind] for kind in _REGION_DESCRIPTIONS if described.get(kind)), "")


def _region_name(region: str) -> str:
    """Turn a Flinn-Engdahl number, which older USGS files give, into its name."""
    if not re.fullmatch(r"[0-9]{1,3}", region):
        return region
    from forecast.region_names import region_name_by_number

    try:
        return region_name_by_number(int(region))
    except ValueError:
        return ""
