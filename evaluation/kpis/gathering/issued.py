"""What a provider issued for each live event, and what the ledger says became of it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from django.db.models import Count, Min, Q

from bulletins.content import Kind
from bulletins.earthquake import Earthquake
from bulletins.incoming.origins import Origin
from bulletins.models import Bulletin, Event, Revision
from bulletins.regions.iotwms.names import describe
from bulletins.zones import threats
from common.modes import Mode
from contacts.models import Agency, Provider
from contacts.models.agencies import short_name
from dissemination.models import OPEN_STATES, SENT_STATES, Delivery
from evaluation.kpis import providers
from evaluation.kpis.facts import Handling, Period, Sending, Trace

THREATS = (Kind.POTENTIAL_THREAT, Kind.CONFIRMED_THREAT)
ASSESSMENTS = (Kind.NO_THREAT, *THREATS)
LONGEST_SERIES = timedelta(days=7)


def issued_at(bulletin: Bulletin) -> datetime:
    assert bulletin.issued_at is not None
    return bulletin.issued_at


class Centre(NamedTuple):
    name: str
    country: str


class Records:
    """What is on record for some events, each part read once for them all."""

    def __init__(self, events: Iterable[Event]) -> None:
        self._events = {each.pk: each for each in events}

    def series(self) -> list["Series"]:
        return [Series(each, self) for each in self._events.values()]

    @cached_property
    def bulletins(self) -> dict[int, list[Bulletin]]:
        """By event."""
        found = defaultdict(list)
        issued = Bulletin.objects.filter(event__in=list(self._events)).issued()
        for each in issued.defer("cap", "exchange_text"):
            each.event = self._events[each.event_id]
            found[each.event_id].append(each)
        return found

    @cached_property
    def first_copies(self) -> dict[int | None, dict[Centre, datetime | None]]:
        """By message, when each centre was first sent it. One still being tried is left out."""
        centres = _national_centres()
        messages = [each.message_id for series in self.bulletins.values() for each in series]
        rows = (
            Delivery.objects.filter(message__in=messages, agency__isnull=False)
            .values_list("message", "agency")
            .annotate(
                first=Min("sent_at", filter=Q(state__in=SENT_STATES)),
                tried=Count("pk", filter=Q(state__in=OPEN_STATES)),
            )
        )
        found: dict[int | None, dict[Centre, datetime | None]] = defaultdict(dict)
        for message, agency, first, tried in sorted(rows, key=itemgetter(0, 1)):
            if (centre := centres.get(agency)) and (first or not tried):
                found[message][centre] = first
        return found


@dataclass(frozen=True)
class Series:
    """One event's exchange bulletins."""

    event: Event
    records: Records

    @property
    def bulletins(self) -> list[Bulletin]:
        return self.records.bulletins[self.event.pk]

    @cached_property
    def withdrawn(self) -> dict[int, int]:
        """For each cancelled bulletin, its cancellation. Both by their keys."""
        found: dict[int, int] = {}
        for n, each in enumerate(self.bulletins):
            if each.kind == Kind.RETRACTION:
                for earlier in self.bulletins[(each.content.retracts or 1) - 1 : n]:
                    if earlier.kind != Kind.RETRACTION:
                        found.setdefault(earlier.pk, each.pk)
        return found

    @cached_property
    def standing(self) -> list[Bulletin]:
        kept = (each for each in self.bulletins if each.pk not in self.withdrawn)
        return [each for each in kept if each.kind != Kind.RETRACTION]

    @property
    def period(self) -> Period:
        quake = self.bulletins[0].content.earthquake
        return Period(quake.time if quake else self.event.created_at, issued_at(self.bulletins[-1]))

    def telling_of(self, origin: Origin) -> list[Bulletin]:
        """The standing bulletins on an earthquake, which may be a further one of this event."""
        if self.standing and origin.matches(_origin(self.standing[-1].content.earthquake)):
            return self.standing
        return [
            each
            for each in self.standing
            if any(origin.matches(_origin(other.earthquake)) for other in each.content.further)
        ]

    def handlings(self) -> Iterator[Handling]:
        if not self.standing:
            return
        last = self.standing[-1].content
        if last.earthquake and last.source is None:
            assessments = [each for each in self.standing if each.kind in ASSESSMENTS]
            yield self._handling(
                last.earthquake, last.location, self.standing, assessments, last.service_level
            )
        for further in last.further:
            quake = further.earthquake
            told = [
                each
                for each in self.standing
                if any(_is_same(quake, other.earthquake) for other in each.content.further)
            ]
            joined = self._joined_as(quake)
            # A bulletin that only names the earthquake is no assessment of it.
            assessments = [
                each
                for each in told
                if each.kind in ASSESSMENTS and joined and joined.event_id in _forecast_for(each)
            ]
            level = joined.assessment.service_level if joined else 0
            yield self._handling(quake, further.location, told, assessments, level)

    def sendings(self) -> Iterator[Sending]:
        for each in self.bulletins:
            at = issued_at(each)
            yield Sending(
                trace=Trace(f"{self.event}: bulletin {each.number}", at, each.get_absolute_url()),
                minutes={
                    centre.name: None if sent_at is None else (sent_at - at) / timedelta(minutes=1)
                    for centre, sent_at in self.records.first_copies[each.message_id].items()
                },
                withdraws=sum(by == each.pk for by in self.withdrawn.values()),
            )

    def _joined_as(self, quake: Earthquake) -> Revision | None:
        revisions = Revision.objects.filter(event__joining__series=self.event).order_by("-pk")
        return next((each for each in revisions if each.assessment.earthquake == quake), None)

    def _handling(
        self,
        quake: Earthquake,
        location: str,
        told: list[Bulletin],
        assessments: list[Bulletin],
        service_level: int,
    ) -> Handling:
        assessment = next(iter(assessments), None)
        by_step = [self._countries(each) for each in (told[0], assessment) if each]
        return Handling(
            trace=Trace(describe(quake, location, None), quake.time, self.event.get_absolute_url()),
            quake=quake,
            first_at=issued_at(told[0]),
            assessed_at=assessment.issued_at if assessment else None,
            needs_assessment=service_level > 1,
            reached={name: all(step.get(name, True) for step in by_step) for name in by_step[0]},
        )

    def _countries(self, bulletin: Bulletin) -> dict[str, bool]:
        reached: dict[str, bool] = defaultdict(bool)
        for centre, sent_at in self.records.first_copies[bulletin.message_id].items():
            reached[centre.country] |= sent_at is not None
        return reached


def series_around(provider: Provider, period: Period) -> list[Series]:
    events = providers.live_events().filter(
        provider=provider,
        revision__origin_time__range=(period.start - LONGEST_SERIES, period.end + LONGEST_SERIES),
    )
    return Records(events.for_lists().order_by("revision__origin_time")).series()


def _national_centres() -> dict[int, Centre]:
    rows = Agency.objects.filter(Q(is_ntwc=True) | Q(is_twfp=True), country__isnull=False)
    return {
        pk: Centre(short_name(acronym, country), country)
        for pk, acronym, country in rows.order_by().values_list("pk", "acronym", "country__name")
    }


def _forecast_for(bulletin: Bulletin) -> list[int]:
    """The events whose forecasts it carried."""
    issued = threats.as_issued(bulletin)
    return [each.forecast.revision.event_id for each in issued.parts] if issued else []


def _origin(quake: Earthquake | None) -> Origin | None:
    return Origin.of(Mode.LIVE, quake)


def _is_same(one: Earthquake, other: Earthquake) -> bool:
    return Origin(Mode.LIVE, one.time, one.latitude, one.longitude).matches(_origin(other))
