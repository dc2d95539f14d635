"""The six functional KPIs: time in service, periods of notice, and the return to service."""

from collections.abc import Iterable
from datetime import timedelta

from common.templatetags.utc import utc
from evaluation.figures.durations import duration
from evaluation.kpis.facts import Announcement, Facts, Interruption, Period
from evaluation.kpis.results import Case, Result, figure, measured, not_available, summed_up
from evaluation.kpis.targets import KPIS
from evaluation.service_notices.periods import MONTHS, Kind, earliest_start

_NOTICES = {"F2": Kind.MAJOR_CHANGE, "F3": Kind.MINOR_CHANGE, "F4": Kind.MAJOR_INTERRUPTION}


def measure(facts: Facts) -> list[Result]:
    year = Period.of_year(facts.year)
    begun = [each for each in facts.interruptions if each.period.start in year and not each.excuse]
    in_events = [
        each
        for each in begun
        if not each.is_planned and any(each.period.within(e).seconds for e in facts.events)
    ]
    return [
        _uptime(facts),
        *(
            summed_up(
                key,
                [_notice(key, each) for each in facts.announcements if each.kind == kind],
                min,
                if_none=f"No {kind.label.lower()} is logged for this year.",
            )
            for key, kind in _NOTICES.items()
        ),
        summed_up(
            "F5",
            [_return("F5", each, timedelta(hours=1)) for each in begun if each.is_planned],
            max,
            if_none="No planned interruption has been completed.",
        ),
        summed_up(
            "F6",
            [_return("F6", each, timedelta(minutes=1)) for each in in_events],
            max,
            if_none="No unplanned interruption during an event is on record.",
        ),
    ]


def covered_seconds(periods: Iterable[Period]) -> float:
    """Time that lies in several periods counts once."""
    total, reached = 0.0, None
    for each in sorted((p for p in periods if p.seconds), key=lambda period: period.start):
        start = max(each.start, reached or each.start)
        total += Period(start, each.end).seconds
        reached = max(start, each.end)
    return total


def _uptime(facts: Facts) -> Result:
    watched = facts.watched
    if watched is None or not watched.seconds:
        return not_available("F1", "The portal did not watch its own service in this year.")
    within = [(each, each.period.within(watched)) for each in facts.interruptions]
    cases = [
        Case(
            trace=each.trace,
            detail=f"{duration(part.seconds)}."
            + f" Not counted, on the provider's word: {each.excuse}" * bool(each.excuse),
            met=None if each.excuse else False,
        )
        for each, part in within
        if part.seconds
    ]
    lost = covered_seconds(part for each, part in within if not each.excuse)
    note = f"Over the {duration(watched.seconds)} watched since {utc(watched.start)}."
    return figure("F1", 100 * (1 - lost / watched.seconds), cases, note)


def _notice(key: str, notice: Announcement) -> Case:
    given = max(notice.trace.at - notice.announced_at, timedelta())
    needed = earliest_start(notice.kind, notice.announced_at) - notice.announced_at
    detail = f"Announced at {utc(notice.announced_at)}, {duration(given.total_seconds())} before."
    return measured(key, notice.trace, MONTHS[notice.kind] * (given / needed), detail)


def _return(key: str, interruption: Interruption, unit: timedelta) -> Case:
    length = interruption.period.seconds / unit.total_seconds()
    if interruption.is_over:
        return measured(key, interruption.trace, length, f"Back at {utc(interruption.period.end)}.")
    met = False if length > KPIS[key].target else None
    return Case(trace=interruption.trace, detail="Not over yet.", value=length, met=met)
