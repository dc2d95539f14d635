"""The figures of providers that do not issue through this portal."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime

from django.db import transaction

from bulletins.earthquake import Earthquake
from bulletins.incoming.origins import Origin as Source
from bulletins.models import ReceivedMessage
from bulletins.quakes.checks import EarthquakeError, checked
from common import audit
from common.modes import Mode
from common.phrases import phrase
from contacts.models import User
from evaluation.kpis import measures, providers
from evaluation.kpis.facts import Facts, Handling, Period, Trace
from evaluation.kpis.gathering.catalogue import references_in
from evaluation.kpis.measures import earthquakes
from evaluation.kpis.results import Origin, Result, Scorecard
from evaluation.kpis.targets import KPIS
from evaluation.models.kpis import ReportedYear

# Messages that were not passed on would look like earthquakes that were missed, so not KPI 2.
SHOWN_BY_MESSAGES = ("1", "3", "4", "5")

Figures = Mapping[str, tuple[float, float | None]]  # The value, and the per cent met.


@transaction.atomic
def enter(user: User, name: str, year: int, source: str, figures: Figures, now: datetime) -> None:
    """Entering a provider's year again replaces it. With no figure, it is removed."""
    providers.assessors.check(user)
    name = " ".join(name.split())
    ReportedYear.objects.filter(provider_name__iexact=name, year=year).delete()
    if figures:
        ReportedYear.objects.create(
            provider_name=name,
            year=year,
            source=source,
            figures=dict(figures),
            entered_by=user,
            entered_at=now,
        )
    action = "kpis.entered" if figures else "kpis.removed"
    audit.record(user, action, f"{name}, {year}", detail=f"{source}: {dict(figures)}")


def reported(year: int) -> Iterator[Scorecard]:
    for row in ReportedYear.objects.filter(year=year):
        found = [
            Result(kpi=KPIS[key], value=value, percent_met=met, grade=KPIS[key].grade(value))
            for key, (value, met) in row.figures.items()
        ]
        yield Scorecard(
            provider=row.provider_name,
            year=year,
            origin=Origin.REPORTED,
            source=row.source,
            results=measures.in_order(found, otherwise=phrase("Not entered from its report.")),
        )


def received(user: User, year: int) -> Iterator[Scorecard]:
    """From the live messages that the user's own agency has entered."""
    period = Period.of_year(year)
    rows = ReceivedMessage.objects.visible_to(user).filter(
        mode=Mode.LIVE, origin_time__gte=period.start, origin_time__lt=period.end
    )
    by_provider = defaultdict(list)
    for row in rows.defer("text").order_by("pk"):
        by_provider[row.provider].append(row)
    references = references_in(period) if by_provider else ()
    for name, messages in sorted(by_provider.items()):
        handlings = tuple(_handlings(messages))
        facts = Facts(year=year, on_record=period, references=references, handlings=handlings)
        found = [each for each in earthquakes.measure(facts) if each.kpi.key in SHOWN_BY_MESSAGES]
        if any(each.value is not None for each in found):
            yield Scorecard(
                provider=name,
                year=year,
                origin=Origin.RECEIVED,
                source=phrase("Messages entered by your agency: {count}", count=len(messages)),
                results=measures.in_order(
                    found, otherwise=phrase("Received messages do not show this.")
                ),
            )


def _handlings(rows: list[ReceivedMessage]) -> Iterator[Handling]:
    series: dict[Source, list[tuple[datetime, ReceivedMessage, Earthquake]]] = {}
    for row in rows:
        if row.message and row.message.earthquake and row.message.issued_at:
            try:
                quake = checked(row.message.earthquake, now=None)
            except EarthquakeError:
                continue
            source = Source(Mode.LIVE, quake.time, quake.latitude, quake.longitude)
            source = next((known for known in series if known.matches(source)), source)
            series.setdefault(source, []).append((row.message.issued_at, row, quake))
    for told in series.values():
        _, last, quake = max(told, key=lambda each: each[0])
        firsts = [at for at, row, _ in told if row.message and row.message.number == 1]
        label = f"M{quake.magnitude:.1f} {quake.region.title()}".strip()
        yield Handling(
            trace=Trace(label, quake.time, last.get_absolute_url()),
            quake=quake,
            first_at=min(firsts, default=None),
        )
