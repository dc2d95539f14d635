"""The scorecards that a person may see."""

from dataclasses import replace
from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.db import transaction

from common import audit
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.models import Provider, User
from evaluation.kpis import measures, other_providers, providers
from evaluation.kpis.gathering import gather, record_start
from evaluation.kpis.results import Origin, Scorecard
from evaluation.models.kpis import RecordStart, ReferenceQuake, ReportedYear

EARLIEST_YEAR = 1900


def of_provider(provider: Provider, year: int, user: User, now: datetime) -> Scorecard:
    results = measures.evaluate(gather(provider, year, now))
    shows_cases = providers.traced_by(user).filter(pk=provider.pk).exists()
    return Scorecard(
        provider=str(provider),
        provider_id=provider.pk,
        year=year,
        origin=Origin.PORTAL,
        since=record_start(provider),
        shows_cases=shows_cases,
        results=results if shows_cases else tuple(replace(each, cases=()) for each in results),
    )


def compared(year: int, user: User, now: datetime) -> list[Scorecard]:
    return [
        *(of_provider(provider, year, user, now) for provider in providers.measured()),
        *other_providers.received(user, year),
        *other_providers.reported(year),
    ]


def years(now: datetime) -> list[int]:
    """Those for which there may be something to show, the latest first."""
    dated = [
        *providers.live_events().datetimes("revision__origin_time", "year"),
        *ReferenceQuake.objects.datetimes("time", "year"),
        *RecordStart.objects.datetimes("since", "year"),
    ]
    known = {*(each.year for each in dated), *ReportedYear.objects.values_list("year", flat=True)}
    return sorted({now.year, now.year - 1} | known, reverse=True)


@transaction.atomic
def set_record_start(provider: Provider, user: User, since: datetime | None) -> None:
    if not providers.traced_by(user).filter(pk=provider.pk).exists():
        raise PermissionDenied(
            phrase(
                "This is only for {provider}'s operators and the secretariat.", provider=provider
            )
        )
    RecordStart.objects.filter(provider=provider).delete()
    if since:
        RecordStart.objects.create(provider=provider, since=since)
    detail = utc(since) or "The first live earthquake"
    audit.record(user, "kpis.start-set", provider, detail=detail, agency_id=provider.agency_id)
