"""What a provider owes an event, and by when (Service Definition §19, §20, §28 and KPI 6)."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import models

from bulletins.content import Kind, Situation
from bulletins.regions.iotwms import sequence
from bulletins.regions.iotwms.threats import over_at
from bulletins.regions.series import standing_numbers

FIRST_BULLETIN_WITHIN = timedelta(minutes=10)
ASSESSMENT_WITHIN = timedelta(minutes=20)
UPDATE_EVERY = timedelta(hours=1)
CLEARED_WITHIN = timedelta(hours=24)


class Duty(models.TextChoices):
    EARTHQUAKE = "earthquake_bulletin", "Earthquake bulletin"
    ASSESSMENT = "threat_assessment", "Threat assessment"
    CHANGE = "changed_assessment", "Bulletin on the changed threat"
    UPDATE = "hourly_update", "Hourly update"
    FINAL = "final_bulletin", "Final bulletin"
    CLEARING = "clearing", "Clearing of all threats"


@dataclass(frozen=True)
class Deadline:
    duty: Duty
    due_at: datetime


def deadlines(situation: Situation) -> list[Deadline]:
    """Return all that is still owed, the earliest first."""
    owed = [Deadline(duty, due_at) for duty, due_at in _owed(situation).items() if due_at]
    return sorted(owed, key=lambda deadline: deadline.due_at)


def _owed(situation: Situation) -> dict[Duty, datetime | None]:
    assessment, last = situation.assessment, sequence.last_standing(situation)
    is_cancelled = situation.history and last is None
    if assessment is None or is_cancelled or situation.told_in:
        return {}
    origin, owed = assessment.earthquake.time, dict[Duty, datetime | None]()
    if last is None or last.kind == Kind.EARTHQUAKE:
        if last is None and assessment.service_level and not assessment.source:
            owed[Duty.EARTHQUAKE] = origin + FIRST_BULLETIN_WITHIN
        if assessment.service_level == 2:
            # The target counts from an earthquake. Other sources are found late.
            owed[Duty.ASSESSMENT] = (
                situation.now if assessment.source else origin + ASSESSMENT_WITHIN
            )
        return owed
    if last.kind == Kind.FINAL:
        return owed
    if _has_changed(situation):
        owed[Duty.CHANGE] = situation.now
    if last.kind in sequence.THREATS:
        number = standing_numbers(situation.history)[-1]
        for dispatch in situation.dispatches[number - 1 : number]:
            owed[Duty.UPDATE] = dispatch.issued_at + UPDATE_EVERY
        forecast = sequence.forecast_in_force(situation)
        if forecast is None or forecast.is_outdated:
            return owed
        if over := over_at(forecast.zones, situation.measurements):
            owed |= {Duty.FINAL: over, Duty.CLEARING: over + CLEARED_WITHIN}
        elif sequence.next_kinds(situation)[0] == Kind.FINAL:
            owed[Duty.FINAL] = situation.now
    return owed


def _has_changed(situation: Situation) -> bool:
    """Whether the type of bulletin, the zones under threat or the earthquakes are others now."""
    last, forecast = sequence.last_standing(situation), sequence.forecast_in_force(situation)
    kinds = [kind for kind in sequence.next_kinds(situation) if kind != Kind.FINAL]
    if not (kinds and last and last.forecast and forecast):
        return False
    before, now = ({(z.country, z.name) for z in each.zones} for each in (last.forecast, forecast))
    return kinds[0] != last.kind or before != now or situation.further != last.further
