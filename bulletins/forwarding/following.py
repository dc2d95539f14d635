"""What became of a forward, and what is still to be passed on."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from bulletins.content import Kind
from bulletins.models import Bulletin
from bulletins.models.forwarding import Forward, ForwardedCopy
from common import audit
from contacts.models import Agency, User
from dissemination.models.ledger import SENT_STATES

PROMPTED_FOR = timedelta(days=7)
SHOWN_FOR = timedelta(hours=24)


@dataclass(frozen=True)
class Board:
    forward: Forward
    copies: list[ForwardedCopy]  # Those that need a telephone call come first.

    @property
    def acknowledged(self) -> int:
        return sum(copy.acknowledged_at is not None for copy in self.copies)

    @property
    def reached(self) -> int:
        return sum(
            any(each.state in SENT_STATES for each in copy.deliveries.all()) for copy in self.copies
        )

    @property
    def failing(self) -> int:
        return sum(copy.is_failing for copy in self.copies)


def board(forward: Forward) -> Board:
    copies = forward.copies.prefetch_related("deliveries")
    return Board(
        forward,
        sorted(copies, key=lambda copy: (copy.acknowledged_at is not None, not copy.is_failing)),
    )


@transaction.atomic
def acknowledge(copy: ForwardedCopy, how: ForwardedCopy.Means, user: User | None = None) -> None:
    """The first acknowledgement stands."""
    waiting = ForwardedCopy.objects.filter(pk=copy.pk, acknowledged_at=None)
    if waiting.update(acknowledged_at=timezone.now(), acknowledged_how=how):
        audit.record(
            user,
            "forward.acknowledged",
            f"Forward {copy.forward_id}",
            detail=f"Recipient {copy.pk}, {how.label}",
            agency_id=copy.forward.agency_id,
        )
    copy.refresh_from_db()


def later_copy(copy: ForwardedCopy) -> ForwardedCopy | None:
    """The newest that the same recipient got about the event, if this is no longer it."""
    same = Q(deliveries__address__in=copy.deliveries.values("address"))
    if copy.member_id:
        same |= Q(member=copy.member_id)
    return ForwardedCopy.objects.filter(
        same,
        name=copy.name,
        forward__message__series=copy.forward.message.series,
        forward__gt=copy.forward_id,
    ).last()


def retractions_to_pass_on(agency: Agency, now: datetime) -> list[Bulletin]:
    """Those that withdraw something that the agency forwarded, until it forwards them too."""
    retractions = Bulletin.objects.filter(
        kind=Kind.RETRACTION,
        issued_at__gte=now - PROMPTED_FOR,
        event__in=agency.forwards.values("bulletin__event"),
    )
    due = []
    for retraction in retractions:
        newest = agency.forwards.filter(bulletin__event=retraction.event_id).last()
        told = newest.bulletin.due_number if newest else 0
        if (retraction.content.retracts or 0) <= told < retraction.due_number:
            due.append(retraction)
    return due


def received_by(agency: Agency, now: datetime) -> list[ForwardedCopy]:
    """The newest copy of each series that was forwarded to a civil protection agency lately."""
    copies = agency.forwarded_copies.filter(forward__created_at__gte=now - SHOWN_FOR)
    newest = {
        copy.forward.message.series: copy
        for copy in copies.select_related("forward__message", "forward__agency__country")
    }
    return sorted(newest.values(), key=lambda c: (c.forward.message.mode != "live", -c.pk))
