"""What a provider owes an event, and by when (Service Definition §19, §20, §28 and KPI 6)."""

from datetime import datetime, timedelta

from bulletins.content import Kind, Situation
from bulletins.duties import Deadline, Duty
from bulletins.regions.iotwms import sequence
from bulletins.regions.iotwms.threats import above_forecast, above_threshold, over_at
from bulletins.regions.series import standing_numbers

FIRST_BULLETIN_WITHIN = timedelta(minutes=10)
ASSESSMENT_WITHIN = timedelta(minutes=20)
UPDATE_EVERY = timedelta(hours=1)
CLEARED_WITHIN = timedelta(hours=24)
SILENCE = timedelta(hours=24)  # It concludes the service where no forecast tells the end.


def deadlines(
    situation: Situation,
    *,
    first_within: timedelta = FIRST_BULLETIN_WITHIN,
    update_every: timedelta = UPDATE_EVERY,
) -> list[Deadline]:
    """Return all that is still owed, the earliest first. A provider may only be quicker."""
    last = sequence.last_standing(situation)
    is_cancelled = situation.history and last is None
    if is_cancelled or situation.told_in or (last and last.kind == Kind.FINAL):
        return []
    if last is None or last.kind == Kind.EARTHQUAKE:
        owed = _at_first(situation, min(first_within, FIRST_BULLETIN_WITHIN))
    else:
        owed = {Duty.CHANGE: situation.now if _has_changed(situation) else None}
        if last.kind in sequence.THREATS:
            owed |= _under_threat(situation, min(update_every, UPDATE_EVERY))
    stage, found = sequence.stage(situation), []
    for duty, due_at in owed.items():
        if due_at:
            kind = next((each for each in stage.kinds if _does(each, duty)), None)
            is_clear = kind or Duty.EARTHQUAKE in owed
            found.append(Deadline(duty, due_at, kind, "" if is_clear else f"{stage.words}."))
    return sorted(found, key=lambda deadline: deadline.due_at)


def _at_first(situation: Situation, first_within: timedelta) -> dict[Duty, datetime | None]:
    assessment, owed = situation.assessment, dict[Duty, datetime | None]()
    if assessment is None:
        return owed
    origin = assessment.earthquake.time
    # The targets count from an earthquake. Other sources are found late.
    if assessment.service_level and not (assessment.source or situation.history):
        owed[Duty.EARTHQUAKE] = origin + first_within
    if assessment.service_level == 2:
        owed[Duty.ASSESSMENT] = situation.now if assessment.source else origin + ASSESSMENT_WITHIN
    return owed


def _under_threat(situation: Situation, update_every: timedelta) -> dict[Duty, datetime | None]:
    told_at = situation.dispatches[standing_numbers(situation.history)[-1] - 1].issued_at
    final_at = over = None
    if (forecast := sequence.forecast_in_force(situation)) and not forecast.is_outdated:
        final_at = over = over_at(forecast.zones, situation.measurements)
        if over is None and sequence.next_kinds(situation)[0] == Kind.FINAL:
            final_at = situation.now
    is_final_due = final_at and situation.now and final_at <= situation.now
    concluded_at = over or _last_sign(situation) + SILENCE
    return {
        Duty.UPDATE: None if is_final_due else told_at + update_every,
        Duty.FINAL: final_at,
        # However late it is, a bulletin stands for its hour.
        Duty.CLEARING: max(
            concluded_at + CLEARED_WITHIN, situation.dispatches[-1].issued_at + UPDATE_EVERY
        ),
    }


def _last_sign(situation: Situation) -> datetime:
    """The latest bulletin, earthquake, or wave above the threshold, forecast or seen."""
    forecast = sequence.forecast_in_force(situation)
    zones = forecast.zones if forecast else ()
    return max(
        [
            situation.dispatches[-1].issued_at,
            *(each.earthquake.time for each in situation.further),
            *(each.time for each in above_threshold(situation.measurements)),
            *(at for zone in zones if (at := zone.last_exceedance or zone.arrival)),
        ]
    )


def _does(kind: Kind, duty: Duty) -> bool:
    if duty in (Duty.FINAL, Duty.CLEARING):
        return kind == Kind.FINAL
    if duty == Duty.EARTHQUAKE:
        return kind == Kind.EARTHQUAKE
    return kind not in (Kind.EARTHQUAKE, Kind.FINAL)


def _has_changed(situation: Situation) -> bool:
    """Whether the type, the zones or the earthquakes are others now, or a wave is unforeseen."""
    last, forecast = sequence.last_standing(situation), sequence.forecast_in_force(situation)
    kinds = [kind for kind in sequence.next_kinds(situation) if kind != Kind.FINAL]
    if not (kinds and last and last.forecast and forecast):
        return False
    unforeseen = above_forecast(forecast.zones, situation.measurements)
    if any(each not in last.measurements for each in unforeseen):
        return True
    before, now = ({(z.country, z.name) for z in each.zones} for each in (last.forecast, forecast))
    return kinds[0] != last.kind or before != now or situation.further != last.further
