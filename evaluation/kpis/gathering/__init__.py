"""From the database to a provider's facts for a year."""

from datetime import datetime, timedelta

from django.db.models import Min

from contacts.models import Provider
from evaluation.kpis import providers
from evaluation.kpis.facts import Facts, Period, Reference
from evaluation.kpis.gathering import issued, service, tsunamis
from evaluation.kpis.gathering.catalogue import references_in
from evaluation.kpis.measures.earthquakes import SAME_TIME
from evaluation.models.kpis import RecordStart

FIRST_RESPONSE = timedelta(minutes=20)  # An earthquake is an event for so long, even if missed.


def record_start(provider: Provider) -> datetime | None:
    """As someone has set it, or else just before the first live earthquake."""
    if stated := RecordStart.objects.filter(provider=provider).first():
        return stated.since
    events = providers.live_events().filter(provider=provider)
    first = events.aggregate(at=Min("revision__origin_time"))["at"]
    return first - SAME_TIME if first else None


def gather(provider: Provider, year: int, now: datetime) -> Facts:
    whole, since = Period.of_year(year), record_start(provider)
    part = whole.within(Period(since or now, now))
    on_record = part if part.seconds else None
    series = issued.series_around(provider, on_record) if on_record else []
    references = references_in(on_record) if on_record else ()
    return Facts(
        year=year,
        on_record=on_record,
        references=references,
        handlings=tuple(
            handling
            for each in series
            for handling in each.handlings()
            if handling.quake.time in part or _is_about(handling.quake.time, references)
        ),
        tsunamis=tsunamis.observed(part, series) if on_record else (),
        sendings=tuple(s for each in series for s in each.sendings() if s.trace.at in part),
        events=(
            *(each.period for each in series),
            *(
                Period(each.quake.time, each.quake.time + FIRST_RESPONSE)
                for each in references
                if each.is_reportable
            ),
        ),
        tests=service.regular_tests(provider, whole, now),
        tests_owed=service.tests_owed(provider, on_record),
        watched=service.watched(provider, whole, now),
        announcements=service.announcements(provider, whole),
        interruptions=service.interruptions(provider, now),
    )


def _is_about(moment: datetime, references: tuple[Reference, ...]) -> bool:
    """The catalogue's time decides the year, where the provider's lies across midnight."""
    return any(abs(each.quake.time - moment) <= SAME_TIME for each in references)
