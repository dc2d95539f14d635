"""The zones under threat, and when their threat is over (Service Definition §14, §16, §28)."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, timedelta

from bulletins.content import Content, Measurement, ThreatenedZone, ThreatForecast
from bulletins.zones.terms import PASSED_AFTER, Category, ZoneThreat

THRESHOLD_M = 0.5
_FAR_ABOVE = 2  # The factor within which a forecast counts as right (KPI 8).


def threat_forecast(
    zones: Iterable[ZoneThreat],
    origin_time: datetime,
    *,
    is_prerun: bool = True,
    is_outdated: bool = False,
) -> ThreatForecast:
    """What a bulletin needs of a forecast for every zone, each judged by its own threshold."""

    def at(*choices: int | None) -> datetime | None:
        minutes = next((each for each in choices if each is not None), None)
        return None if minutes is None else origin_time + timedelta(minutes=minutes)

    judged = list(zones)
    unassessed = {
        each.zone.country_name for each in judged if each.category is Category.NOT_ASSESSED
    }
    return ThreatForecast(
        zones=tuple(
            ThreatenedZone(
                name=each.zone.name,
                country=each.zone.country,
                country_name=each.zone.country_name,
                max_beach_m=each.heights.max_beach or 0,
                arrival=at(each.heights.t2, each.heights.t1),
                last_exceedance=at(each.heights.t4),
                is_ongoing=each.heights.ongoing,
                threshold_m=each.threshold_m,
            )
            for each in judged
            if each.is_threat
        ),
        is_prerun=is_prerun,
        is_outdated=is_outdated,
        unassessed=tuple(sorted(unassessed)),
    )


def zones_of(content: Content) -> tuple[ThreatenedZone, ...]:
    return content.forecast.zones if content.forecast else ()


def has_passed(zone: ThreatenedZone, now: datetime) -> bool:
    if zone.last_exceedance is None or zone.is_ongoing:
        return False
    return now >= zone.last_exceedance + PASSED_AFTER


def passed_zones(content: Content, issued_at: datetime) -> list[ThreatenedZone]:
    return [zone for zone in zones_of(content) if has_passed(zone, issued_at)]


def above_threshold(measurements: Iterable[Measurement]) -> list[Measurement]:
    return [each for each in measurements if each.shows_tsunami and each.amplitude_m >= THRESHOLD_M]


def above_forecast(
    zones: Iterable[ThreatenedZone], measurements: Iterable[Measurement]
) -> list[Measurement]:
    """The "higher-than-expected" waves of §20, judged against the worst zone of their country."""
    expected: defaultdict[str, float] = defaultdict(float)
    for zone in zones:
        expected[zone.country_name] = max(expected[zone.country_name], zone.max_beach_m)
    return [
        each
        for each in above_threshold(measurements)
        if each.amplitude_m > _FAR_ABOVE * expected[each.country_name]
    ]


def over_at(
    zones: Iterable[ThreatenedZone], measurements: Iterable[Measurement]
) -> datetime | None:
    """Two hours after the last wave above the threshold, forecast or seen. None if unknown."""
    times = [zone.last_exceedance for zone in zones]
    times += [each.time for each in above_threshold(measurements)]
    if not times or None in times:
        return None
    return max(filter(None, times)) + PASSED_AFTER
