"""A first schedule for a scenario, after Table 2 of the NEAMWave Manual (§7.4)."""

import math
from collections.abc import Iterator

import msgspec

from bulletins.content import Kind
from exercises.models.schedules import Entry, Item, Reading
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import gauges
from exercises.phase_a.dry_run import Story
from forecast.geometry import distance_km

NOTES = {
    -30: ("Briefing", "Each country decides whether to hold one."),
    0: ("The earthquake happens", ""),
    5: ("The earthquake is felt", "Near the epicentre there may be damage."),
    120: ("Debriefing", "Each country decides whether to hold one."),
}
BULLETIN_MINUTES = (10, 20, 40, 90)
LIFTING = (Kind.END, Kind.FINAL, Kind.CANCELLATION)

GAUGES_PER_BULLETIN = 2
READING_AGE = 3  # Minutes between a reading and its bulletin.
WAVE_KM_PER_MINUTE = 5  # As among islands, so that a reading seldom comes before the wave.


def propose(scenario: Scenario) -> list[Entry]:
    """Unsaved entries. The bulletins are those that the region's rules propose."""
    notes = [
        Entry(scenario=scenario, type=Item.Type.NOTE, minutes=minutes, title=title, text=text)
        for minutes, (title, text) in NOTES.items()
    ]
    return sorted([*notes, *_bulletins(scenario)], key=lambda entry: entry.minutes)


def amplitude_m(magnitude: float, km: float) -> float:
    """An order of magnitude, from Abe's tsunami magnitude scale. It is level over the source."""
    return max(round(math.pow(10, magnitude - 5.8) / max(km, _source_km(magnitude)), 2), 0.02)


def _source_km(magnitude: float) -> float:
    return math.pow(10, 0.5 * magnitude - 2.25)


def _bulletins(scenario: Scenario) -> Iterator[Entry]:
    story, unused, is_alert = Story(scenario), _readings(scenario), False
    for minutes in BULLETIN_MINUTES:
        entry = Entry(scenario=scenario, type=Item.Type.BULLETIN, minutes=minutes)
        if is_alert:
            read_at = minutes - READING_AGE
            reached = [each for each in unused if each.minutes <= read_at][:GAUGES_PER_BULLETIN]
            unused = unused[len(reached) :]
            entry.readings_data = [
                msgspec.to_builtins(each) | {"minutes": read_at} for each in reached
            ]
        story.learn(entry)
        if not (kinds := story.next_kinds()):
            return
        lifting = [kind for kind in LIFTING if kind in kinds and minutes == BULLETIN_MINUTES[-1]]
        kind = (lifting or kinds)[0]
        entry.kind, entry.title = kind, str(kind.label)
        is_alert = story.issue(entry).level.is_alert
        yield entry


def _readings(scenario: Scenario) -> list[Reading]:
    """One for each known gauge, at the minute when the wave is there, the nearest first."""
    epicentre = (scenario.latitude, scenario.longitude)
    away = {each: distance_km(*epicentre, each.latitude, each.longitude) for each in gauges.known()}
    return [
        Reading(
            gauge=gauge.name,
            country_name=gauge.country_name,
            latitude=gauge.latitude,
            longitude=gauge.longitude,
            minutes=round((km - _source_km(scenario.magnitude) / 2) / WAVE_KM_PER_MINUTE),
            amplitude_m=amplitude_m(scenario.magnitude, km),
        )
        for gauge, km in sorted(away.items(), key=lambda each: each[1])
    ]
