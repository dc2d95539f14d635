"""The latency of every message of a run. All latencies are real time, whatever the speed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from bulletins.models.forwarding import Forward
from dissemination.models import SENT_STATES, Acknowledgement, Delivery, State
from exercises.models.schedules import Item, Run, Step
from exercises.phase_a.transitions import Action

STANDSTILLS: dict[str, str] = {
    Action.SUSPEND: "Suspended for a real event",
    Action.PAUSE: "Paused by a controller",
    Action.HOLD: "Held by the portal",
}


@dataclass(frozen=True)
class Standstill:
    action: str
    began_at: datetime
    ended_at: datetime | None

    def overlaps(self, start: datetime, end: datetime) -> bool:
        return self.began_at < end and (self.ended_at is None or start < self.ended_at)


@dataclass(frozen=True)
class ChannelTiming:
    channel: str
    deliveries: int
    failed: int
    seconds: list[float]  # From the message's issue until each delivery that left.


@dataclass(frozen=True, kw_only=True)
class MessageTiming:
    step: Step
    channels: list[ChannelTiming]
    addressed: set[int]
    unreached: set[int]  # The agencies of which every delivery failed.
    acknowledged: dict[int, float]  # By agency, in seconds after the issue.
    forwarded: dict[int, float]  # By agency, its first forward.
    met_suspension: bool  # One fell between the issue and something that is timed here.

    @property
    def name(self) -> str:
        """An inject that was not sent may serve another day, so it keeps its secret."""
        step = self.step
        if step.bulletin:
            return f"{step.bulletin}: {step.bulletin.headline}"
        is_secret = step.type == Item.Type.INJECT and step.message is None
        return "Inject" if is_secret else f"{step.get_type_display()}: {step.title}"

    @property
    def short_name(self) -> str:
        return self.name.partition(":")[0] if self.step.bulletin else self.name

    @property
    def issued_at(self) -> datetime | None:
        return self.step.message.created_at if self.step.message else None

    @property
    def late_s(self) -> float | None:
        """How long it waited after the run's clock had called for it. Negative if sent early."""
        if self.issued_at is None or self.step.due_at is None:
            return None
        return (self.issued_at - self.step.due_at).total_seconds()


@dataclass(frozen=True)
class RunTiming:
    run: Run
    name: str
    standstills: list[Standstill]
    messages: list[MessageTiming]

    @property
    def sent(self) -> list[MessageTiming]:
        return [each for each in self.messages if each.issued_at]

    @property
    def suspensions(self) -> list[Standstill]:
        return [each for each in self.standstills if each.action == Action.SUSPEND]

    @property
    def pace(self) -> str:
        return f"high speed ({self.run.speed} times real)" if self.run.is_fast else "real speed"


def standstills(log: Iterable[tuple[str, datetime]]) -> list[Standstill]:
    """Each lasts until the run resumes, ends, or stands still for another reason."""
    turns = [line for line in log if line[0] in (*STANDSTILLS, Action.RESUME, Action.END)]
    ends: list[datetime | None] = [at for _, at in turns[1:]]
    return [
        Standstill(action, at, end)
        for (action, at), end in zip(turns, [*ends, None], strict=False)
        if action in STANDSTILLS
    ]


def of_run(run: Run, name: str) -> RunTiming:
    stops = standstills(run.log.values_list("action", "created_at"))
    suspensions = [each for each in stops if each.action == Action.SUSPEND]
    steps = run.steps.exclude(type=Item.Type.NOTE).select_related("bulletin", "message")
    light = steps.defer("bulletin__cap", "message__renditions")
    return RunTiming(run, name, stops, [_of_step(step, suspensions) for step in light])


def _of_step(step: Step, suspensions: Sequence[Standstill]) -> MessageTiming:
    message = step.message_id or 0
    deliveries = list(Delivery.objects.filter(message=message))
    acknowledgements = Acknowledgement.objects.filter(message=message)
    read = dict(acknowledgements.values_list("agency", "created_at"))
    forwards = Forward.objects.filter(bulletin=step.bulletin_id or 0).order_by("-created_at")
    passed_on = dict(forwards.values_list("agency", "created_at"))
    issued_at = step.message.created_at if step.message else step.run.started_at

    def after(moment: datetime) -> float:
        return max((moment - issued_at).total_seconds(), 0.0)

    by_channel = defaultdict(list)
    for delivery in deliveries:
        by_channel[delivery.channel].append(delivery)
    addressed = {each.agency_id for each in deliveries if each.agency_id}
    timed = [*read.values(), *passed_on.values(), *(d.sent_at for d in deliveries if d.sent_at)]
    return MessageTiming(
        step=step,
        channels=[
            ChannelTiming(
                channel,
                deliveries=len(rows),
                failed=sum(each.state == State.FAILED for each in rows),
                seconds=[after(d.sent_at) for d in rows if d.sent_at and d.state in SENT_STATES],
            )
            for channel, rows in sorted(by_channel.items())
        ],
        addressed=addressed,
        unreached=addressed - {d.agency_id for d in deliveries if d.state != State.FAILED},
        acknowledged={agency: after(at) for agency, at in read.items() if agency in addressed},
        forwarded={agency: after(at) for agency, at in passed_on.items()},
        met_suspension=any(stop.overlaps(issued_at, at) for stop in suspensions for at in timed),
    )
