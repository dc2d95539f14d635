"""The six functional KPIs: time in service, periods of notice, and the return to service."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from common.phrases import Words, joined, later, phrase
from common.templatetags.utc import utc
from evaluation.figures.durations import duration
from evaluation.kpis.facts import Announcement, Facts, Interruption, Period
from evaluation.kpis.results import Case, Result, figure, measured, not_available, summed_up
from evaluation.kpis.targets import KPIS
from evaluation.service_notices.periods import MONTHS, Kind, earliest_start

_NOTICES = {
    "F2": (Kind.MAJOR_CHANGE, phrase("No major service change is logged for this year.")),
    "F3": (Kind.MINOR_CHANGE, phrase("No minor service change is logged for this year.")),
    "F4": (
        Kind.MAJOR_INTERRUPTION,
        phrase("No planned major interruption is logged for this year."),
    ),
}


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
                if_none=if_none,
            )
            for key, (kind, if_none) in _NOTICES.items()
        ),
        summed_up(
            "F5",
            [_return("F5", each, timedelta(hours=1)) for each in begun if each.is_planned],
            max,
            if_none=phrase("No planned interruption has been completed."),
        ),
        summed_up(
            "F6",
            [_return("F6", each, timedelta(minutes=1)) for each in in_events],
            max,
            if_none=phrase("No unplanned interruption during an event is on record."),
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
        return not_available("F1", phrase("The portal did not watch its own service in this year."))
    within = [(each, each.period.within(watched)) for each in facts.interruptions]
    cases = [
        Case(
            trace=each.trace,
            detail=_stop(part, each.excuse),
            met=None if each.excuse else False,
        )
        for each, part in within
        if part.seconds
    ]
    lost = covered_seconds(part for each, part in within if not each.excuse)
    note = phrase(
        "Over the {length} watched since {start}.",
        length=_length(watched.seconds),
        start=_time(watched.start),
    )
    return figure("F1", 100 * (1 - lost / watched.seconds), cases, note)


def _stop(part: Period, excuse: str) -> Words:
    length = _length(part.seconds)
    if excuse:
        return phrase(
            "{length}. Not counted, on the provider's word: {excuse}", length=length, excuse=excuse
        )
    return joined("", [length, "."])


def _notice(key: str, notice: Announcement) -> Case:
    given = max(notice.trace.at - notice.announced_at, timedelta())
    needed = earliest_start(notice.kind, notice.announced_at) - notice.announced_at
    detail = phrase(
        "Announced at {time}, {length} before.",
        time=_time(notice.announced_at),
        length=_length(given.total_seconds()),
    )
    return measured(key, notice.trace, MONTHS[notice.kind] * (given / needed), detail)


def _return(key: str, interruption: Interruption, unit: timedelta) -> Case:
    length = interruption.period.seconds / unit.total_seconds()
    if interruption.is_over:
        detail = phrase("Back at {time}.", time=_time(interruption.period.end))
        return measured(key, interruption.trace, length, detail)
    met = False if length > KPIS[key].target else None
    return Case(trace=interruption.trace, detail=phrase("Not over yet."), value=length, met=met)


def _length(seconds: float) -> Words:
    return later(lambda: duration(seconds))


def _time(moment: datetime) -> Words:
    return later(lambda: utc(moment))
