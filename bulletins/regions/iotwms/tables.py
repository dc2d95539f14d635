"""The rows of a bulletin's lists. A name too long for its column stands above its figures."""

from collections.abc import Iterable
from datetime import datetime
from itertools import groupby

from bulletins.content import Measurement, ThreatenedZone
from bulletins.public_content import GaugeObservation, NationalStatus
from bulletins.regions.figures import WIDTH, coordinate, typed
from bulletins.regions.iotwms.figures import amplitude, as_typed, clock, date
from bulletins.regions.iotwms.threats import THRESHOLD_M, has_passed
from common.plain_text import wrap

_STATUSES = {
    "no_threat": "No Threat",
    "watch": "Watch",
    "warning": "Warning",
    "all_clear": "All Clear",
}


def zone_lists(zones: Iterable[ThreatenedZone], now: datetime) -> list[tuple[str, list[str]]]:
    """Each country's heading and rows: countries by name, and zones by the first wave."""
    ordered = sorted(
        zones, key=lambda z: (typed(z.country_name), z.arrival is None, z.arrival or now, z.name)
    )
    return [
        (heading, [_zone_row(zone, now) for zone in group])
        for heading, group in groupby(ordered, key=_country_heading)
    ]


def _country_heading(zone: ThreatenedZone) -> str:
    nominated = f" (nominated threshold {zone.threshold_m:g}m)"
    return typed(zone.country_name) + ("" if zone.threshold_m == THRESHOLD_M else nominated)


def _zone_row(zone: ThreatenedZone, now: datetime) -> str:
    arrival = _stamp(zone.arrival) if zone.arrival else "time not known"
    passed = "  Threat Passed" if has_passed(zone, now) else ""
    return _row(typed(zone.name), 38, f"{arrival:17}  {amplitude(zone.max_beach_m):>5}{passed}")


def gauge_rows(observations: Iterable[Measurement | GaugeObservation]) -> list[str]:
    return [
        _row(
            station(each.gauge, each.country_name),
            29,
            f"{coordinate(each.latitude, 'N', 'S'):>6} {coordinate(each.longitude, 'E', 'W'):>7} "
            f"{_stamp(each.time)} {amplitude(each.amplitude_m):>6}",
        )
        for each in observations
    ]


def status_rows(statuses: Iterable[NationalStatus]) -> list[str]:
    return [
        _row(
            typed(each.country_name), 29, f"{_STATUSES[each.status]:10} as of {_stamp(each.as_of)}"
        )
        for each in statuses
    ]


def station(name: str, country_name: str) -> str:
    return as_typed(f"{name} ({country_name})" if country_name else name)


def _stamp(time: datetime) -> str:
    return f"{clock(time)}Z {date(time)}"


def _row(name: str, column: int, figures: str) -> str:
    if len(name) <= column:
        return f"{name:{column}} {figures}"
    return "\n".join([*wrap(name, WIDTH), f"{'':{column}} {figures}"])
