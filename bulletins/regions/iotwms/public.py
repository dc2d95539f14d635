"""The public bulletins of Annexure 6. Their wording sees nothing but a ``PublicContent``."""

import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime

import msgspec

from bulletins.content import Content, Kind, Measurement
from bulletins.public_content import GaugeObservation, NationalStatus, PublicContent, Tsunameter
from bulletins.regions.figures import typed
from bulletins.regions.iotwms.changes import magnitude_changed, updates
from bulletins.regions.iotwms.figures import as_typed
from bulletins.regions.iotwms.headlines import public_headline
from bulletins.regions.iotwms.tables import gauge_rows, station, status_rows
from bulletins.regions.iotwms.text import MARKS, Size, event_context, fill, in_parts, subject_line
from common.plain_text import ascii_line, plain

# A reading whose box nobody ticked is still kept back if its name gives it away.
_BUOY = re.compile(r"\bDART(?![A-Z])|TSUNAMETER|\bBUOY|\bBPR(?![A-Z])|^\d{5}$")


def public_content(
    content: Content, statuses: Iterable[NationalStatus], previous: PublicContent | None = None
) -> PublicContent | None:
    """What the public may know of an exchange bulletin. ``previous`` is the last that stands."""
    if content.earthquake is None or content.kind in (Kind.TEST, Kind.RETRACTION):
        return None
    readings = [each for each in content.measurements if each.shows_tsunami]
    public = PublicContent(
        kind=content.kind,
        mode=content.mode,
        issuer=content.issuer,
        earthquake=content.earthquake,
        location=content.location,
        name=content.name,
        source=content.source,
        further=content.further,
        magnitude_updated=(
            magnitude_changed(previous, content.earthquake)
            if previous
            else content.magnitude_updated
        ),
        may_affect_region=content.service_level == 2,
        is_prerun=not content.forecast or content.forecast.is_prerun,
        confirmed=content.confirmed,
        is_supplementary=content.is_supplementary
        or bool(previous and previous.kind == content.kind == Kind.FINAL),
        is_broadcast=content.is_broadcast,
        gauges=tuple(
            msgspec.convert(each, GaugeObservation, from_attributes=True)
            for each in readings
            if not is_tsunameter(each)
        ),
        tsunameters=tuple(
            Tsunameter(name=each.gauge, country_name=each.country_name)
            for each in readings
            if is_tsunameter(each)
        ),
        statuses=tuple(sorted(statuses, key=lambda status: plain(status.country_name))),
    )
    if previous is None or not public.further:
        return public
    others = {
        "sea-level observations": (public.gauges, public.tsunameters)
        != (previous.gauges, previous.tsunameters),
        "threat level": public.kind != previous.kind,
        "national warning statuses": public.statuses != previous.statuses,
    }
    return replace(public, updates=updates(previous, public, others))


def is_tsunameter(measurement: Measurement) -> bool:
    return measurement.is_tsunameter or bool(_BUOY.search(plain(measurement.gauge)))


def render_public(public: PublicContent, *, number: int, issued_at: datetime) -> str:
    """Return ASCII in lines of at most 69 characters."""
    [whole] = public_parts(public, number=number, issued_at=issued_at, room=sys.maxsize, size=len)
    return whole


def public_parts(
    public: PublicContent, *, number: int, issued_at: datetime, room: int, size: Size
) -> list[str]:
    """Return whole bulletins that fit the room, and differ only in their gauges."""
    issuer = public.issuer
    context = event_context(public, number, issued_at) | {
        "may_affect_region": public.may_affect_region,
        "is_prerun": public.is_prerun,
        "tsunameters": [station(each.name, each.country_name) for each in public.tsunameters],
        "status_rows": status_rows(public.statuses),
        "others": [
            (typed(other.name), ascii_line(other.public_url))
            for other in issuer.others
            if other.public_url
        ],
        "other_systems": [as_typed(line) for line in issuer.other_systems],
    }

    def render(rows: Sequence[str], part: str) -> str:
        return fill(f"public/{public.kind}.txt", context | {"gauge_rows": rows, "part": part})

    return in_parts(render, gauge_rows(public.gauges), room, size)


def public_subject(public: PublicContent, *, number: int) -> str:
    first_line = f"PUBLIC TSUNAMI {MARKS[public.mode]}BULLETIN NUMBER {number}"
    return subject_line(first_line, public, public_headline(public))
