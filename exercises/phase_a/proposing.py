"""A first schedule for a scenario, after Table 2 of the NEAMWave Manual (§7.4).

An Indian Ocean threat lasts for hours, so there the updates come hourly until the slot ends.
"""

import math
from collections.abc import Iterator, Sequence
from datetime import timedelta

import msgspec

from bulletins.content import Kind
from bulletins.regions.traits import TRAITS
from exercises.models.schedules import Entry, Item, Reading
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import gauges
from exercises.phase_a.dry_run import THREAT_LIKELY_FROM, Story
from forecast.geometry import distance_km

NOTES = {
    -30: ("Briefing", "Each country decides whether to hold one."),
    0: ("The earthquake happens", ""),
    5: ("The earthquake is felt", "Near the epicentre there may be damage."),
}
DEBRIEFING = ("Debriefing", "Each country decides whether to hold one.")
DEBRIEFING_AFTER = 30  # Minutes after the last bulletin could come.
MANUALS_MINUTES = (10, 20, 40, 90)
SHORTEST_THREAT, LONGEST_THREAT = 180, 24 * 60  # Minutes.
CLOSES_THE_EXERCISE = (
    "It closes the exercise. In a real event it would wait until two hours after the last wave "
    "above the threshold."
)
LIFTING = (Kind.END, Kind.FINAL, Kind.CANCELLATION)

GAUGES_PER_BULLETIN = 2
READING_AGE = 3  # Minutes between a reading and its bulletin.
# Slow enough that a reading seldom comes before the wave.
COASTAL_KM, COASTAL_KM_PER_MINUTE, OCEAN_KM_PER_MINUTE = 500, 5, 10


def propose(scenario: Scenario) -> list[Entry]:
    """Unsaved entries. The bulletins are those that the region's rules propose."""
    times = _bulletin_minutes(scenario)
    every = NOTES | {times[-1] + DEBRIEFING_AFTER: DEBRIEFING}
    notes = [
        Entry(scenario=scenario, type=Item.Type.NOTE, minutes=minutes, title=title, text=text)
        for minutes, (title, text) in every.items()
    ]
    return sorted([*notes, *_bulletins(scenario, times)], key=lambda entry: entry.minutes)


def amplitude_m(magnitude: float, km: float) -> float:
    """An order of magnitude, from Abe's tsunami magnitude scale. It levels off at the source."""
    metres = math.pow(10, magnitude - 5.8) / math.hypot(km, _source_km(magnitude))
    return max(round(metres, 2), 0.02)


def _travel_minutes(magnitude: float, km: float) -> int:
    way = km - _source_km(magnitude) / 2
    coastal = min(way, COASTAL_KM)
    return round(coastal / COASTAL_KM_PER_MINUTE + (way - coastal) / OCEAN_KM_PER_MINUTE)


def _source_km(magnitude: float) -> float:
    return math.pow(10, 0.5 * magnitude - 2.25)


def _bulletin_minutes(scenario: Scenario) -> Sequence[int]:
    if not (
        TRAITS[scenario.provider.region].has_zones and scenario.magnitude >= THREAT_LIKELY_FROM
    ):
        return MANUALS_MINUTES
    slot = (scenario.ends_at - scenario.t0) // timedelta(minutes=1)
    last = min(max(slot, SHORTEST_THREAT), LONGEST_THREAT)
    return (*MANUALS_MINUTES[:2], *range(60, last, 60), last)


def _bulletins(scenario: Scenario, times: Sequence[int]) -> Iterator[Entry]:
    story, unused, is_alert = Story(scenario), _readings(scenario), False
    for minutes in times:
        entry = Entry(scenario=scenario, type=Item.Type.BULLETIN, minutes=minutes)
        if is_alert and minutes != times[-1]:  # No alert is lifted on news of a fresh wave.
            read_at = minutes - READING_AGE
            reached = [each for each in unused if each.minutes <= read_at][:GAUGES_PER_BULLETIN]
            unused = unused[len(reached) :]
            entry.readings_data = [
                msgspec.to_builtins(each) | {"minutes": read_at} for each in reached
            ]
        story.learn(entry)
        if not (kinds := story.next_kinds()):
            return
        lifting = [kind for kind in LIFTING if kind in kinds and minutes == times[-1]]
        kind = (lifting or kinds)[0]
        entry.kind, entry.title = kind, str(kind.label)
        if is_alert and kind == Kind.FINAL:
            entry.text = CLOSES_THE_EXERCISE
        is_alert = story.issue(entry).level.is_alert
        yield entry


def _readings(scenario: Scenario) -> list[Reading]:
    """One for each gauge of its sea, at the minute when the wave is there, the nearest first."""
    from forecast.coasts import share_a_sea

    epicentre = (scenario.latitude, scenario.longitude)
    away = {each: distance_km(*epicentre, each.latitude, each.longitude) for each in gauges.known()}
    return [
        Reading(
            gauge=gauge.name,
            country_name=gauge.country_name,
            latitude=gauge.latitude,
            longitude=gauge.longitude,
            minutes=_travel_minutes(scenario.magnitude, km),
            amplitude_m=amplitude_m(scenario.magnitude, km),
        )
        for gauge, km in sorted(away.items(), key=lambda each: each[1])
        if share_a_sea(epicentre, (gauge.latitude, gauge.longitude))
    ]
