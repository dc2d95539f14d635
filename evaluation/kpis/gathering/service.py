"""A provider's regular tests, notices and interruptions."""

from datetime import datetime

from dateutil.relativedelta import relativedelta

from contacts.models import Provider
from evaluation.kpis.facts import Announcement, Interruption, Period, RegularTest, Trace
from evaluation.models.kpis import RecordStart
from evaluation.models.service_notices import OutageExplanation, ServiceNotice, ServiceWatch
from evaluation.service_notices import outages
from exercises import regularity
from exercises.models import CommunicationTest
from exercises.regions import practice_of

_DUE = (CommunicationTest.State.HELD, CommunicationTest.State.MISSED)


def regular_tests(provider: Provider, year: Period, now: datetime) -> tuple[RegularTest, ...]:
    return tuple(
        RegularTest(
            trace=Trace(test.label, test.ts0 or test.scheduled_at, test.get_absolute_url()),
            was_held=test.ts0 is not None,
        )
        for test in regularity.regular_tests(provider, year.start.year)
        if test.state(now) in _DUE
    )


def tests_owed(provider: Provider, on_record: Period | None) -> int:
    """One for each whole half-year on record. A running year may still make up for its first."""
    if on_record is None or on_record.end != Period.of_year(on_record.start.year).end:
        return 0
    length = relativedelta(on_record.end, on_record.start)
    return practice_of(provider).tests_a_year * (12 * length.years + length.months) // 12


def watched(provider: Provider, year: Period, now: datetime) -> Period | None:
    watch = ServiceWatch.objects.filter(has_been_up=True).first()
    if watch is None:
        return None
    stated = RecordStart.objects.filter(provider=provider).values_list("since", flat=True).first()
    start = max(filter(None, [watch.first_at, outages.joined_at(provider), stated]))
    return year.within(Period(start, min(watch.last_at, now)))


def announcements(provider: Provider, year: Period) -> tuple[Announcement, ...]:
    return tuple(
        Announcement(
            trace=Trace(each.title, each.takes_effect_at, each.get_absolute_url()),
            kind=each.kind,
            announced_at=each.announced_at,
        )
        for each in provider.service_notices.filter(withdrawn_at=None).reverse()
        if each.takes_effect_at in year
    )


def interruptions(provider: Provider, now: datetime) -> tuple[Interruption, ...]:
    """What the provider logged, and what the portal saw besides."""
    logged = [
        Interruption(
            trace=Trace(each.title, each.began_at, each.get_absolute_url()),
            period=Period(each.began_at, each.ended_at or now),
            is_planned=each.kind != ServiceNotice.Kind.UNPLANNED,
            is_over=each.ended_at is not None,
        )
        for each in provider.service_notices.all()
        if each.began_at
    ]
    excused = OutageExplanation.objects.filter(provider=provider, notice=None)
    seen = [
        Interruption(
            trace=Trace(str(outage), outage.began_at),
            period=Period(outage.began_at, outage.ended_at or now),
            is_over=outage.ended_at is not None,
            excuse=excuse,
        )
        for outage, excuse in [
            *((each, "") for each in outages.unexplained(provider, now)),
            *((each.outage, each.reason) for each in excused.select_related("outage")),
        ]
    ]
    return tuple(sorted([*logged, *seen], key=lambda each: each.period.start))
