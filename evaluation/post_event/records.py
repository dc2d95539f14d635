"""What the ledger, the visits and the warning statuses say of one agency in an event."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Min

from bulletins.models import Bulletin, WarningStatus
from bulletins.models.arrangements import Visit
from dissemination.models import SENT_STATES, Delivery
from evaluation.kpis.gathering.issued import issued_at
from evaluation.models.post_event import PostEventAssessment


@dataclass(frozen=True, kw_only=True)
class Notification:
    bulletin: Bulletin
    is_addressed: bool
    sent: dict[str, datetime]  # By channel, when the first copy left.
    visited_at: datetime | None
    status: WarningStatus | None  # The last lodged with its provider before the next bulletin.

    @property
    def first_at(self) -> datetime | None:
        return min(self.sent.values(), default=None)


@dataclass(frozen=True)
class AgencyRecord:
    notifications: list[Notification]  # In the order of issue.
    statuses: list[WarningStatus]  # Its country's, in their order.

    @property
    def first_sent_at(self) -> datetime | None:
        return min(filter(None, (each.first_at for each in self.notifications)), default=None)

    @property
    def first_visit_at(self) -> datetime | None:
        return min(filter(None, (each.visited_at for each in self.notifications)), default=None)


def bulletins_of(assessment: PostEventAssessment) -> list[Bulletin]:
    issued = Bulletin.objects.issued().filter(event__post_event_assessments=assessment)
    return list(
        issued.select_related("event__provider__agency").defer("cap").order_by("issued_at", "pk")
    )


def record_of(bulletins: Collection[Bulletin], agency_id: int, country: str | None) -> AgencyRecord:
    copies = Delivery.objects.filter(message__bulletin__in=bulletins, agency=agency_id)
    sent: dict[int | None, dict[str, datetime]] = defaultdict(dict)
    succeeded = copies.filter(state__in=SENT_STATES).values_list("message", "channel")
    for message, channel, at in succeeded.annotate(Min("sent_at")):
        sent[message][channel] = at
    addressed = set(copies.values_list("message", flat=True))
    visits = Visit.objects.filter(bulletin__in=bulletins, agency=agency_id).order_by()
    visited = dict(visits.values_list("bulletin").annotate(Min("created_at")))
    events = {each.event_id for each in bulletins}
    statuses = list(WarningStatus.objects.filter(event__in=events, country=country or ""))
    lodged = {}
    for status in sorted(statuses, key=lambda each: each.created_at):
        before = [
            each.pk
            for each in bulletins
            if each.event_id == status.event_id and issued_at(each) <= status.created_at
        ]
        if before:
            lodged[before[-1]] = status
    return AgencyRecord(
        [
            Notification(
                bulletin=each,
                is_addressed=each.message_id in addressed,
                sent=sent[each.message_id],
                visited_at=visited.get(each.pk),
                status=lodged.get(each.pk),
            )
            for each in bulletins
        ],
        statuses,
    )
