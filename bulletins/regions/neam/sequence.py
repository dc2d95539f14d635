"""Which message may follow which (Users Guide §3.2.2)."""

from dataclasses import replace
from enum import Enum

from bulletins.content import AreaStatus, Kind, Situation
from bulletins.levels import Level, worst
from bulletins.regions.series import standing, standing_numbers, tsunami_observed
from common.modes import Mode


class Stage(Enum):
    """Where an event's sequence stands, in words that explain a refusal."""

    TEST_DUE = "This is a communication test"
    TEST_SENT = "The test message has gone out, and a test has only one"
    NO_MESSAGE = "This earthquake calls for no message unless it is revised or a level is raised"
    INFORMATION_DUE = "No alert is in force, and no area is at watch or advisory"
    ALERT_DUE = "An area is at watch or advisory, but no alert has been issued for it"
    ALERT = "An alert is in force"
    ALERT_OBSERVED = "An alert is in force and a tsunami has been observed"
    LAPSED = "An alert is in force, but no area is at watch or advisory any more"
    LAPSED_OBSERVED = "A tsunami has been observed, but no area is at watch or advisory any more"
    CLOSED = (
        "The final message has gone out. A new alert needs an override to watch or advisory, "
        "a revision that raises a level, or a new reading that shows a tsunami"
    )


# The legal steps; the first is the one proposed. An end needs no gauge reading, because other
# reports may confirm a tsunami (§4.5.1).
NEXT_KINDS: dict[Stage, tuple[Kind, ...]] = {
    Stage.TEST_DUE: (Kind.TEST,),
    Stage.TEST_SENT: (),
    Stage.NO_MESSAGE: (),
    Stage.INFORMATION_DUE: (Kind.INFORMATION,),
    Stage.ALERT_DUE: (Kind.INITIAL,),
    Stage.ALERT: (Kind.ONGOING, Kind.END, Kind.CANCELLATION),
    Stage.ALERT_OBSERVED: (Kind.ONGOING, Kind.END),
    Stage.LAPSED: (Kind.CANCELLATION, Kind.END),
    Stage.LAPSED_OBSERVED: (Kind.END,),
    Stage.CLOSED: (),
}


def next_kinds(situation: Situation) -> tuple[Kind, ...]:
    """Return the legal next steps, the proposed one first. A retraction is never among them."""
    return NEXT_KINDS[stage(situation)]


def stage(situation: Situation) -> Stage:
    issued = standing(situation.history)
    if situation.mode == Mode.TEST:
        return Stage.TEST_SENT if issued else Stage.TEST_DUE
    areas = areas_called_for(situation)
    level = worst(area.level for area in areas)
    if not issued:
        if level.is_alert:
            return Stage.ALERT_DUE
        return Stage.NO_MESSAGE if level == Level.NONE else Stage.INFORMATION_DUE
    if not issued[-1].level.is_alert:
        return Stage.ALERT_DUE if level.is_alert else Stage.CLOSED
    if tsunami_observed(situation):
        return Stage.ALERT_OBSERVED if level.is_alert else Stage.LAPSED_OBSERVED
    return Stage.ALERT if level.is_alert else Stage.LAPSED


def areas_called_for(situation: Situation) -> list[AreaStatus]:
    """Return every area at the level that the next alert would give it."""
    areas = _assessed_areas(situation)
    closed = _still_closed(areas, situation)
    return [
        replace(area, level=Level.INFORMATION) if area.key in closed else area for area in areas
    ]


def _assessed_areas(situation: Situation) -> list[AreaStatus]:
    """Return every area at the level that the assessment and the overrides now give it."""
    before = {area.key: area for content in situation.history[-1:] for area in content.areas}
    areas = {
        area.key: AreaStatus(
            key=area.key,
            country=area.country,
            country_name=area.country_name,
            label=area.label,
            level=area.level,
            previous=before[area.key].level if area.key in before else Level.NONE,
        )
        for area in (situation.assessment.areas if situation.assessment else ())
    }
    # An area under alert must hear what became of it, even if the assessment has lost it.
    for key, area in before.items():
        if key not in areas and area.level.is_alert:
            areas[key] = replace(area, level=Level.NONE, previous=area.level)
    levels = {key: Level(situation.overrides.get(key, area.level)) for key, area in areas.items()}
    if worst(levels.values()) != Level.NONE:
        levels = {key: worst([level, Level.INFORMATION]) for key, level in levels.items()}
    return [replace(area, level=levels[key], assessed=levels[key]) for key, area in areas.items()]


def _still_closed(areas: list[AreaStatus], situation: Situation) -> set[str]:
    """Return the keys of areas whose alert was closed, with no new reason for one since."""
    history = situation.history
    finals = [n for n in standing_numbers(history) if not history[n - 1].level.is_alert]
    if not finals or situation.observed_after >= finals[-1]:
        return set()
    known = {area.key: area.assessed for area in history[finals[-1] - 1].areas}
    return {
        area.key
        for area in areas
        if area.level.is_alert
        and not area.previous.is_alert
        and area.level.severity <= known.get(area.key, Level.NONE).severity
        and situation.overridden_after.get(area.key, 0) < finals[-1]
    }
