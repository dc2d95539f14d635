"""A country's schedule, with the provider's messages set among its entries as they arrive."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from common.phrases import Words
from common.tables.writing import Sheet
from exercises.models.national import NationalAction, NationalEntry
from exercises.models.schedules import Step, offset
from exercises.phase_b import acting
from exercises.phase_b.desks import Desk
from exercises.phase_b.journal import journal, steps_sent_to, title_of

MINUTE = timedelta(minutes=1)
MARK = "EXERCISE - NOT A REAL EVENT"


@dataclass(frozen=True, kw_only=True)
class Row:
    minutes: int
    title: Words
    entry: NationalEntry | None = None
    step: Step | None = None
    done_at: datetime | None = None
    is_due: bool = False

    @property
    def when(self) -> str:
        return offset(self.minutes)


def rows(desk: Desk, now: datetime) -> list[Row]:
    run, done = desk.run, acting.done_entries(desk)
    clock = run.elapsed(now) if run else None
    steps = steps_sent_to(desk.scenario, desk.country).filter(run=run) if run else []
    arrived = [
        Row(
            minutes=step.minutes if step.done_after is None else step.done_after // MINUTE,
            title=title_of(step),
            step=step,
            done_at=step.done_at,
        )
        for step in steps
    ]
    planned = [_planned(entry, done.get(entry.pk), clock) for entry in desk.entries]
    return sorted(arrived + planned, key=lambda row: row.minutes)


def _planned(entry: NationalEntry, done: NationalAction | None, clock: timedelta | None) -> Row:
    return Row(
        minutes=entry.minutes,
        title=entry.title,
        entry=entry,
        done_at=done.happened_at if done else None,
        is_due=done is None and clock is not None and entry.minutes * MINUTE <= clock,
    )


def sheets(desk: Desk, now: datetime) -> list[Sheet]:
    title = [f"{MARK}: {desk.country}, {desk.scenario}"]
    schedule = [
        [row.minutes, row.entry.responsible, str(row.title), row.entry.expected_action, row.done_at]
        if row.entry
        else [row.minutes, str(desk.scenario.provider), str(row.title), "", row.done_at]
        for row in rows(desk, now)
    ]
    log = [
        [line.time, line.when, line.who, str(line.text), line.is_automatic, line.entered_at]
        for line in journal(desk.scenario, desk.country)
    ]
    planned = ["Minutes after T0", "Who", "What", "Expected action", "Done (UTC)"]
    logged = ["Time (UTC)", "Exercise time", "Who", "What", "By the portal", "Entered later (UTC)"]
    return [
        Sheet("Schedule", [title, planned, *schedule], header_rows=2),
        Sheet("Log", [title, logged, *log], header_rows=2),
    ]
