"""An operator practises a scenario alone, in the real composer, and is timed.

Nobody waits for the schedule: each cue comes as soon as the bulletin before it is issued.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

import msgspec
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from bulletins import events
from bulletins.content import Measurement
from bulletins.models import Bulletin
from common.errors import RuleError
from common.phrases import phrase
from contacts.models import User
from exercises.applications import participants
from exercises.models.schedules import Cue, Item, Rehearsal
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import checks


@dataclass(frozen=True)
class Lap:
    cue: Cue
    allowed: timedelta  # The schedule's gap since the bulletin before, or since T0.
    began_at: datetime | None
    bulletin: Bulletin | None

    @property
    def taken(self) -> timedelta | None:
        if self.began_at and self.bulletin and self.bulletin.issued_at:
            return self.bulletin.issued_at - self.began_at
        return None

    @property
    def is_late(self) -> bool:
        return self.taken is not None and self.taken > self.allowed

    @property
    def slips(self) -> list[str]:
        """Where the bulletin departs from its cue."""
        if self.bulletin is None:
            return []
        cue, content, found = self.cue, self.bulletin.content, []
        if cue.kind and cue.kind != content.kind:
            found.append(f"You issued “{self.bulletin.get_kind_display()}”.")
        if content.earthquake and cue.magnitude not in (None, content.earthquake.magnitude):
            found.append(f"The magnitude was to be {cue.magnitude:g}.")
        entered = self.bulletin.event.readings.filter(after_number=self.bulletin.due_number - 1)
        if (count := entered.filter(withdrawn_at=None).count()) < len(cue.readings):
            found.append(f"You entered {count} of {len(cue.readings)} readings.")
        return found

    def measurements(self, t0: datetime) -> list[Measurement]:
        return [each.measurement(t0, self.began_at or t0) for each in self.cue.readings]


def start(scenario: Scenario, user: User, now: datetime) -> Rehearsal:
    if user.provider != scenario.provider:
        raise PermissionDenied(
            phrase(
                "Only a watch operator of {provider} can rehearse this.", provider=scenario.provider
            )
        )
    if faults := checks.faults(scenario):
        raise RuleError(
            phrase("The schedule cannot be rehearsed as it is. {faults}", faults=faults[0])
        )
    entries = list(scenario.entries.filter(type=Item.Type.BULLETIN))
    cues = msgspec.convert(entries, list[Cue], from_attributes=True)
    report = scenario.report(now.replace(microsecond=0))
    points = participants.extra_points(scenario)
    event = events.open_exercise(
        scenario.provider, report, user, extra_points=points, is_rehearsal=True
    )
    with transaction.atomic():
        for earlier in Rehearsal.objects.filter(operator=user, event__ended_at=None):
            finish(earlier)
        return Rehearsal.objects.create(
            scenario=scenario,
            operator=user,
            event=event,
            cues_data=msgspec.to_builtins(cues),
            started_at=timezone.now(),  # The operator's time begins once the composer is ready.
        )


def finish(rehearsal: Rehearsal) -> None:
    events.put_aside(rehearsal.event)


def laps(rehearsal: Rehearsal) -> list[Lap]:
    issued = iter(rehearsal.event.bulletins.issued())
    began_at: datetime | None = rehearsal.started_at
    found, minutes = [], 0
    for cue in rehearsal.cues:
        bulletin = next(issued, None)
        found.append(Lap(cue, timedelta(minutes=cue.minutes - minutes), began_at, bulletin))
        began_at, minutes = bulletin.issued_at if bulletin else None, cue.minutes
    return found


def current(rehearsal: Rehearsal) -> Lap | None:
    if rehearsal.event.ended_at:
        return None
    return next((lap for lap in laps(rehearsal) if lap.bulletin is None), None)


def compared(
    newest_first: list[Rehearsal], count: int
) -> list[tuple[Rehearsal, list[tuple[Lap, timedelta | None]]]]:
    """The newest few, each lap with the best time that an earlier rehearsal had for its cue."""
    best: dict[tuple[int, str], timedelta] = {}
    found = []
    for rehearsal in reversed(newest_first):
        rows = []
        for number, lap in enumerate(laps(rehearsal)):
            key = (number, lap.cue.kind)
            rows.append((lap, best.get(key)))
            if lap.taken is not None and not lap.slips:
                best[key] = min(lap.taken, best.get(key, lap.taken))
        found.append((rehearsal, rows))
    return found[::-1][:count]
