"""Adding, changing and removing an exercise's scenarios."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import ProtectedError

from common import audit
from common.errors import RuleError
from common.phrases import joined, later, phrase
from contacts.models import User
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.phase_a import schedules
from exercises.wave_plans import letters
from exercises.wave_plans.slots import Slot, slots_of

TIMES = ("starts_at", "t0", "ends_at", "phase_c_starts_at", "phase_c_ends_at")
EARTHQUAKE = ("latitude", "longitude", "depth_km", "magnitude")
# What participants are told of, and in which words.
_NEWS = {
    phrase("its times"): set(TIMES),
    phrase("its earthquake"): set(EARTHQUAKE),
    phrase("its phases"): {"has_phase_b"},
    phrase("its provider"): {"provider"},
}


@transaction.atomic
def add(
    exercise: WaveExercise,
    user: User,
    values: Mapping[str, Any],
    *,
    copy_of: Scenario | None = None,
) -> Scenario:
    """It starts with the standard master schedule, or with that of the scenario it copies."""
    exercise.lock()
    scenario = Scenario(exercise=exercise, **values)
    _check(scenario)
    scenario.save()
    if copy_of:
        schedules.copy(copy_of, scenario)
    else:
        schedules.standard(scenario)
    audit.record(user, "scenario.added", scenario, detail=f"Copy of {copy_of}" if copy_of else "")
    letters.tell_invited(
        exercise,
        phrase("It has a new scenario, {scenario}, which you may apply for.", scenario=scenario),
    )
    return scenario


@transaction.atomic
def amend(scenario: Scenario, user: User, values: Mapping[str, Any]) -> None:
    scenario.exercise.lock()
    scenario.refresh_from_db()
    refuse_if_running(scenario)
    changed = {name for name, value in values.items() if getattr(scenario, name) != value}
    for name in changed:
        setattr(scenario, name, values[name])
    _check(scenario)
    scenario.revision += 1
    scenario.save()
    if not scenario.has_phase_b:
        scenario.choices.update(phase_b="")
    if not scenario.has_phase_c:
        scenario.choices.update(phase_c="")
    audit.record(user, "scenario.amended", scenario, detail=", ".join(sorted(changed)))
    if news := [words for words, fields in _NEWS.items() if changed & fields]:
        letters.tell_players(
            scenario,
            phrase("{scenario} has changed: {news}.", scenario=scenario, news=joined(", ", news)),
        )


@transaction.atomic
def remove(scenario: Scenario, user: User) -> None:
    exercise = scenario.exercise
    exercise.lock()
    players = letters.players(scenario)
    try:
        scenario.delete()
    except ProtectedError:
        raise RuleError(phrase("This scenario has been played, so it stays on record.")) from None
    audit.record(user, "scenario.removed", scenario)
    letters.tell(
        exercise, phrase("The scenario {scenario} will not be played.", scenario=scenario), players
    )


def is_within(exercise: WaveExercise, slot: Slot) -> bool:
    last_day = (slot.ends_at - timedelta(seconds=1)).date()  # It may end at midnight.
    return exercise.starts_on <= slot.starts_at.date() and last_day <= exercise.ends_on


def refuse_if_running(scenario: Scenario) -> None:
    if schedules.is_running(scenario):
        raise RuleError(
            phrase("{scenario} is being played. End it on its console first.", scenario=scenario)
        )


def _check(scenario: Scenario) -> None:
    exercise = scenario.exercise
    if exercise.is_cancelled:
        raise RuleError(
            phrase(
                "{exercise} is cancelled. Copy the scenario to another exercise.", exercise=exercise
            )
        )
    if scenario.provider.region != exercise.region:
        raise RuleError(
            phrase(
                "{provider} does not serve {region}.",
                provider=scenario.provider,
                region=later(exercise.get_region_display),
            )
        )
    if scenario.has_phase_c and exercise.announced_at and not exercise.coordination_centre:
        raise RuleError(
            phrase(
                "Phase C needs a coordination centre, and {exercise} names none.", exercise=exercise
            )
        )
    for slot in slots_of(scenario):
        if not is_within(exercise, slot):
            raise RuleError(
                phrase(
                    "The slot of {phases} lies outside {exercise}, which runs from {starts_on} to "
                    "{ends_on}. Choose another time, or have the exercise's days changed.",
                    phases=slot.phases,
                    exercise=exercise,
                    starts_on=f"{exercise.starts_on:%d %b %Y}",
                    ends_on=f"{exercise.ends_on:%d %b %Y}",
                )
            )
