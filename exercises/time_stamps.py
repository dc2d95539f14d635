"""The Manual's time stamps, as far as the portal measures them."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import Count, Max, Min, Q

from contacts.channels import Channel
from dissemination.models import Acknowledgement, Attempt, Delivery
from dissemination.models.ledger import OPEN_STATES, State
from exercises.models import CommunicationTest


@dataclass(frozen=True, kw_only=True)
class ChannelTimes:
    channel: Channel
    ts1: datetime | None  # The first copy was handed over.
    last_sent_at: datetime | None
    copies: int
    waiting: int
    failed: int


@dataclass(frozen=True)
class TimeStamps:
    ts0: datetime | None  # The operator set the test off.
    channels: tuple[ChannelTimes, ...] = ()
    tse: datetime | None = None  # The last copy was sent or given up. None until then.
    ts2: dict[int, datetime] = field(default_factory=dict)  # Acknowledgements, by agency id.

    @property
    def ts1(self) -> dict[Channel, datetime | None]:
        return {each.channel: each.ts1 for each in self.channels}


def time_stamps(test: CommunicationTest) -> TimeStamps:
    if test.bulletin_id is None:
        return TimeStamps(test.ts0)
    deliveries = Delivery.objects.filter(message__bulletin=test.bulletin_id)
    rows = deliveries.values("channel").annotate(
        last_sent_at=Max("sent_at"),
        copies=Count("pk"),
        waiting=Count("pk", filter=Q(state__in=OPEN_STATES)),
        failed=Count("pk", filter=Q(state=State.FAILED)),
    )
    found: dict[str, dict[str, Any]] = {row["channel"]: dict(row) for row in rows}
    attempts = Attempt.objects.filter(delivery__in=deliveries).order_by()
    started = dict(attempts.values_list("delivery__channel").annotate(Min("started_at")))
    channels = tuple(
        ChannelTimes(**found[channel] | {"channel": channel, "ts1": started.get(channel)})
        for channel in Channel
        if channel in found
    )
    # A bounce that comes back hours later does not make the sending last longer.
    never_sent = Attempt.objects.filter(delivery__in=deliveries.filter(sent_at=None))
    ends = [each.last_sent_at for each in channels]
    ends.append(never_sent.aggregate(last=Max("finished_at"))["last"])
    is_over = not any(each.waiting for each in channels)
    read = Acknowledgement.objects.filter(message__bulletin=test.bulletin_id).order_by("created_at")
    return TimeStamps(
        test.ts0,
        channels,
        tse=max(filter(None, ends), default=None) if is_over else None,
        ts2=dict(read.values_list("agency", "created_at")),
    )
