"""Whether a message issued now would go out."""

import logging
import time
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Count, Min
from django.utils import timezone

from contacts.channels import Channel
from dissemination.channels import configured_channels, open_transport
from dissemination.channels.contract import DeliveryError
from dissemination.models import Delivery, Heartbeat, State

logger = logging.getLogger(__name__)

SWEEPER = "sweeper"
SCHEDULER = "scheduler"
PULSE = timedelta(seconds=15)  # How often the sweeper looks at everything.
SILENCE = 4 * PULSE
LONG_WAIT = timedelta(minutes=1)


def worker_on(queue: str) -> str:
    return f"worker {queue}"


def beat(name: str, *, seconds: float | None = None, problem: str = "") -> None:
    Heartbeat.objects.bulk_create(
        [Heartbeat(name=name, seen_at=timezone.now(), seconds=seconds, problem=problem)],
        update_conflicts=True,
        unique_fields=["name"],
        update_fields=["seen_at", "seconds", "problem"],
    )


def check_channel(channel: str) -> None:
    """Ask the channel's peer whether it would take a message."""
    started, problem = time.monotonic(), ""
    try:
        with closing(open_transport(channel)) as transport:
            transport.check()
    except DeliveryError as error:
        problem = str(error).replace("\0", "")
    except Exception as error:
        logger.exception("Checking %s failed unexpectedly", channel)
        problem = f"Unexpected {type(error).__name__}"
    beat(channel, seconds=time.monotonic() - started, problem=problem)


@dataclass(frozen=True, kw_only=True)
class ChannelHealth:
    channel: Channel
    peer: Heartbeat | None  # None where there is no recent news; likewise below.
    worker: Heartbeat | None
    waiting: int
    oldest_waiting: datetime | None
    is_stalled: bool  # Something is due, and for a long while nobody has taken anything.

    @property
    def problem(self) -> str:
        if self.peer and self.peer.problem:
            return self.peer.problem
        return "Deliveries are waiting and nothing is sending them." if self.is_stalled else ""


@dataclass(frozen=True)
class Health:
    sweeper: Heartbeat | None
    channels: list[ChannelHealth]

    @property
    def is_down(self) -> bool:
        """Nothing issued now would go out."""
        return all(each.problem or not (each.worker or self.sweeper) for each in self.channels)

    @property
    def warnings(self) -> list[str]:
        if not self.channels:
            return ["No channel is set up."]
        found = [
            f"{each.channel.label} is down: {each.problem}"
            for each in self.channels
            if each.problem
        ]
        if self.sweeper is None:
            found.append(
                "The sweeper is not running, so failed sends are not retried "
                "and the state of workers and channels is unknown."
            )
        elif silent := [str(c.channel.label) for c in self.channels if c.worker is None]:
            found.append(
                f"No worker answers for {', '.join(silent)}. "
                "The sweeper sends instead, a few seconds later."
            )
        return found

    @property
    def status(self) -> str:
        return "down" if self.is_down else "degraded" if self.warnings else "ok"

    @property
    def oldest_waiting(self) -> datetime | None:
        return min(
            (each.oldest_waiting for each in self.channels if each.oldest_waiting), default=None
        )


def health(now: datetime) -> Health:
    recent = Heartbeat.objects.filter(seen_at__gte=now - SILENCE).in_bulk()
    by_channel = Delivery.objects.open().values("channel")
    backlog = {
        row["channel"]: row
        for row in by_channel.annotate(count=Count("pk"), oldest=Min("queued_at"))
    }
    neglected = set(by_channel.filter(due_at__lt=now - LONG_WAIT).values_list("channel", flat=True))
    # A fax may wait long for a free line. That is no fault while others are being sent.
    busy = set(
        by_channel.filter(state=State.SENDING, due_at__gt=now).values_list("channel", flat=True)
    )
    return Health(
        sweeper=recent.get(SWEEPER),
        channels=[
            ChannelHealth(
                channel=channel,
                peer=recent.get(channel),
                worker=recent.get(worker_on(channel)),
                waiting=backlog[channel]["count"] if channel in backlog else 0,
                oldest_waiting=backlog[channel]["oldest"] if channel in backlog else None,
                is_stalled=channel in neglected - busy,
            )
            for channel in configured_channels()
        ],
    )
