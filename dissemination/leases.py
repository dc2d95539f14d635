"""A dispatcher's claims on the ledger. Each lapses unless it is renewed, so a crash loses none."""

import uuid
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.conf import settings
from django.db import connection, transaction
from django.db.models import F, Q
from django.utils import timezone

from dissemination.models import Attempt, Delivery, Lane, State

LEASE = timedelta(seconds=settings.LEASE_SECONDS)

Line = tuple[str, str]  # A series and an address: what must stay in order.


@contextmanager
def brief_transaction() -> Iterator[None]:
    """A transaction whose locks lapse as a lease does.

    If a worker's machine hangs or loses power, PostgreSQL would otherwise keep its rows locked
    until TCP notices, hours later, and nobody could take them over.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                limit = f"{LEASE.total_seconds()}s"
                cursor.execute("SET LOCAL idle_in_transaction_session_timeout = %s", [limit])
        yield


class Lease:
    """A lane and its claimed rows lapse together, so a successor finds them in their order."""

    def __init__(self, channel: str) -> None:
        self.channel = channel
        self.holder = uuid.uuid4()
        self.until = timezone.now()
        self._lane = Lane.objects.filter(channel=channel)
        self._deliveries = Delivery.objects.filter(channel=channel)

    @property
    def has_lapsed(self) -> bool:
        return self.until <= timezone.now()

    def acquire(self) -> bool:
        """Take the channel's lane, unless another dispatcher holds it."""
        now = timezone.now()
        self.until = now + LEASE
        terms = {"holder": self.holder, "held_until": self.until}
        if self._lane.filter(Q(holder=None) | Q(held_until__lte=now)).update(**terms):
            return True
        return Lane.objects.get_or_create(channel=self.channel, defaults=terms)[1]

    def renew(self, delivery_ids: Collection[int]) -> bool:
        """Extend the hold on these rows and on the lane. False if the lane was lost."""
        until = timezone.now() + LEASE
        held = self._deliveries.filter(pk__in=delivery_ids, holder=self.holder, state=State.SENDING)
        with brief_transaction():
            held.update(due_at=until)
            holds_lane = bool(self._lane.filter(holder=self.holder).update(held_until=until))
        if holds_lane:
            self.until = until
        return holds_lane

    def release(self) -> None:
        self._lane.filter(holder=self.holder).update(holder=None)

    def claim(self, limit: int, *, busy: Collection[Line], own: Collection[int]) -> list[Delivery]:
        """Claim the next due rows, at most one per line and none on a busy line."""
        now = timezone.now()
        chosen = self._choose(limit, set(busy), own, now)
        if not chosen:
            return []
        with brief_transaction():
            rows = self._deliveries.filter(pk__in=chosen)
            # The condition is what makes the claim safe; the choice above is only a suggestion.
            free = rows.filter(Q(state=State.QUEUED) | Q(state=State.SENDING, due_at__lte=now))
            deliveries = list(free.select_for_update().order_by("priority", "pk"))
            Attempt.objects.bulk_create(
                _lost_attempt(delivery, now)
                for delivery in deliveries
                if delivery.state == State.SENDING
            )
            self._deliveries.filter(pk__in=[delivery.pk for delivery in deliveries]).update(
                state=State.SENDING,
                holder=self.holder,
                claimed_at=now,
                due_at=self.until,
                attempts=F("attempts") + 1,
            )
        for delivery in deliveries:
            delivery.attempts += 1
        return deliveries

    def _choose(
        self, limit: int, busy: set[Line], own: Collection[int], now: datetime
    ) -> list[int]:
        rows = self._deliveries.order_by("priority", "pk")
        line_columns = ("pk", "message__series", "address")
        due = list(rows.due().values_list(*line_columns, "due_at")[: limit + len(own) + len(busy)])
        if not due:
            return []
        waiting = defaultdict(list)
        for pk, series, address, tried_at in rows.filter(
            state=State.QUEUED, due_at__gt=now, claimed_at__isnull=False, pk__lt=max(due)[0]
        ).values_list(*line_columns, "claimed_at"):
            waiting[series, address].append((pk, tried_at))

        chosen = []
        for pk, series, address, due_at in due:
            if (series, address) in busy or pk in own:
                continue
            busy.add((series, address))
            # An earlier message that waits for its retry gets one try ahead of a later one.
            earlier = (
                other
                for other, tried_at in waiting[series, address]
                if other < pk and tried_at and tried_at < due_at
            )
            chosen.append(next(earlier, pk))
        return chosen[:limit]


def _lost_attempt(delivery: Delivery, now: datetime) -> Attempt:
    return Attempt(
        delivery=delivery,
        started_at=delivery.claimed_at or now,
        finished_at=now,
        outcome=Attempt.Outcome.LOST,
        detail="The worker stopped while this was in flight. The next attempt may be a repeat.",
    )
