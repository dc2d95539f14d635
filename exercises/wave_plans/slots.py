"""When a scenario is played, and which slots a country could not attend both of."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from itertools import combinations

from common.phrases import noop, translated
from exercises.models.wave_exercises import Scenario, WaveExercise


@dataclass(frozen=True)
class Slot:
    scenario: Scenario
    key: str  # "ab" or "c"
    phases: str
    starts_at: datetime
    ends_at: datetime

    def __str__(self) -> str:
        return f"{self.scenario}, {translated(self.phases)}"


@dataclass(frozen=True)
class Overlap:
    first: Slot
    second: Slot

    @property
    def starts_at(self) -> datetime:
        return max(self.first.starts_at, self.second.starts_at)

    @property
    def ends_at(self) -> datetime:
        return min(self.first.ends_at, self.second.ends_at)

    @property
    def slots(self) -> tuple[Slot, Slot]:
        return self.first, self.second

    @property
    def scenarios(self) -> tuple[Scenario, Scenario]:
        return self.first.scenario, self.second.scenario

    @property
    def needs_one_provider_twice(self) -> bool:
        one, other = self.scenarios
        return one.provider_id == other.provider_id and self.first.key == self.second.key == "ab"


def slots_of(scenario: Scenario) -> list[Slot]:
    phases = noop("phases A and B") if scenario.has_phase_b else "phase A"
    found = [Slot(scenario, "ab", phases, scenario.starts_at, scenario.ends_at)]
    if scenario.phase_c_starts_at and scenario.phase_c_ends_at:
        found.append(
            Slot(scenario, "c", "phase C", scenario.phase_c_starts_at, scenario.phase_c_ends_at)
        )
    return found


def timetable(scenarios: Iterable[Scenario]) -> list[Slot]:
    slots = (slot for scenario in scenarios for slot in slots_of(scenario))
    return sorted(slots, key=lambda slot: slot.starts_at)


def overlaps(scenarios: Iterable[Scenario]) -> list[Overlap]:
    """A slot may begin at the minute at which another ends."""
    return [
        Overlap(first, second)
        for first, second in combinations(timetable(scenarios), 2)
        if first.scenario is not second.scenario and second.starts_at < first.ends_at
    ]


def overlaps_of(exercise: WaveExercise) -> list[Overlap]:
    """Within the exercise, and with the other exercises that its region has announced."""
    if exercise.is_cancelled:
        return []
    others = WaveExercise.objects.open_on(exercise.starts_on).filter(
        region=exercise.region, starts_on__lte=exercise.ends_on
    )
    near = Scenario.objects.filter(exercise__in=[exercise, *others]).select_related("exercise")
    return [
        overlap
        for overlap in overlaps(near)
        if any(scenario.exercise == exercise for scenario in overlap.scenarios)
    ]
