"""From the database to the public site's facts. ``published`` is its only way in."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from uuid import UUID

from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Event
from bulletins.models.events import EventQuerySet
from bulletins.models.statuses import StandingStatus, WarningStatus
from bulletins.public.facts import CURRENT_FOR, NationalStatus, Outlook, PublicBulletin, PublicEvent
from bulletins.public.regions import PUBLISHERS
from common.modes import Mode

Status = WarningStatus.Status
_WORST_FIRST = [Status.WARNING, Status.WATCH, Status.ALL_CLEAR, Status.NO_THREAT]
_ENDINGS = {
    Kind.FINAL: Outlook.OVER,
    Kind.NO_THREAT: Outlook.NO_THREAT,
    Kind.RETRACTION: Outlook.WITHDRAWN,
}


def published() -> EventQuerySet:
    """Live events of which a bulletin is out, newest first."""
    return Event.objects.filter(mode=Mode.LIVE, latest_bulletin__isnull=False).exclude(
        provider__publishing__is_on_public_site=False
    )


def current(now: datetime) -> list[PublicEvent]:
    """The most urgent first."""
    # A change of status can bring a public bulletin for a day after the last exchange one.
    recent = published().filter(latest_bulletin__issued_at__gte=now - 2 * CURRENT_FOR)
    found = [event for event in gather(recent | published().under_alert(), now) if event.is_current]
    return sorted(found, key=lambda event: event.urgency)


def find(pk: int, now: datetime) -> PublicEvent | None:
    return next(iter(gather(published().filter(pk=pk), now)), None)


def find_bulletin(reference: UUID, now: datetime) -> tuple[PublicEvent, PublicBulletin] | None:
    for publisher in PUBLISHERS.values():
        if (pk := publisher.event_of(reference)) and (event := find(pk, now)):
            return event, next(each for each in event.bulletins if each.reference == reference)
    return None


def gather(events: EventQuerySet, now: datetime) -> list[PublicEvent]:
    """In the order given, without those that have no public bulletin."""
    latest = ("latest_bulletin__kind", "latest_bulletin__level")
    rows = list(
        events.values_list("pk", "provider__region", "provider__agency__name", "lapses_at", *latest)
    )
    bulletins = defaultdict(list)
    for region, publisher in PUBLISHERS.items():
        if ids := [pk for pk, own_region, *_ in rows if own_region == region]:
            for bulletin in publisher.bulletins(ids):
                bulletins[bulletin.event_id].append(bulletin)
    statuses = national_statuses(list(bulletins))
    return [
        PublicEvent(
            id=pk,
            region=region,
            provider=provider,
            bulletins=tuple(bulletins[pk]),
            statuses=tuple(statuses[pk]),
            lapses_at=lapses_at,
            ended_as=None if level in (Level.WATCH, Level.ADVISORY) else _ENDINGS.get(kind),
            now=now,
        )
        for pk, region, provider, lapses_at, kind, level in rows
        if pk in bulletins
    ]


def national_statuses(event_ids: Collection[int]) -> dict[int, list[NationalStatus]]:
    """By event, the worst first."""
    rows = StandingStatus.objects.filter(event__in=event_ids).values_list(
        "event", "country", "country__name", "report__agency__name", "report__status", "since"
    )
    found = defaultdict(list)
    for event, country, name, agency, status, since in sorted(
        rows, key=lambda row: (_WORST_FIRST.index(Status(row[4])), row[2])
    ):
        found[event].append(
            NationalStatus(
                country=country,
                country_name=name,
                agency=agency,
                status=status,
                code=Status.values.index(status),
                label=str(Status(status).label),
                since=since,
            )
        )
    return found
