from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from django.db.models import Q

from bulletins import drafting
from bulletins.content import Kind
from bulletins.models import Event
from bulletins.regions import iotwms
from bulletins.regions.iotwms import Duty
from common.modes import Mode
from contacts.models import Region, User

NOTICE = timedelta(minutes=10)
RECENT = timedelta(hours=24)  # After this, only a live threat in force is prompted for at home.


@dataclass(frozen=True, kw_only=True)
class Prompt:
    event: Event
    duty: Duty
    due_at: datetime
    is_due: bool
    is_pressing: bool  # Due, or nearly.
    kind: Kind | None  # The bulletin that would do it, if one can be issued now.
    obstacle: str = ""  # Otherwise, why not.


def for_event(event: Event, now: datetime) -> list[Prompt]:
    """All that the event is owed, the earliest first."""
    if event.provider.region != Region.IOTWMS or event.ended_at or event.revision is None:
        return []
    situation = replace(drafting.situation(event), now=now)
    owed = {deadline.duty: deadline.due_at for deadline in iotwms.deadlines(situation)}
    if Duty.FINAL in owed and owed[Duty.FINAL] <= now:
        owed.pop(Duty.UPDATE, None)  # The final bulletin takes its place.
    else:
        owed.pop(Duty.CLEARING, None)
    kinds, prompts = iotwms.next_kinds(situation), []
    for duty, due_at in owed.items():
        kind = next((each for each in kinds if _does(each, duty)), None)
        is_racing = duty in (Duty.EARTHQUAKE, Duty.ASSESSMENT)
        prompts.append(
            Prompt(
                event=event,
                duty=duty,
                due_at=due_at,
                is_due=due_at <= now,
                is_pressing=is_racing or due_at <= now + NOTICE,
                kind=kind,
                obstacle="" if kind or Duty.EARTHQUAKE in owed else iotwms.explain(situation),
            )
        )
    return prompts


def _does(kind: Kind, duty: Duty) -> bool:
    if duty in (Duty.FINAL, Duty.CLEARING):
        return kind == Kind.FINAL
    if duty == Duty.EARTHQUAKE:
        return kind == Kind.EARTHQUAKE
    return kind not in (Kind.EARTHQUAKE, Kind.FINAL)


def for_operator(user: User, now: datetime) -> list[Prompt]:
    """The most pressing duty of each event. The feeds' desk asks for a first bulletin."""
    if user.provider is None or user.provider.region != Region.IOTWMS:
        return []
    live_threats = Event.objects.under_alert().filter(mode=Mode.LIVE)
    events = (
        Event.objects.operated_by(user)
        .filter(latest_bulletin__isnull=False, revision__isnull=False, ended_at=None)
        .filter(Q(created_at__gte=now - RECENT) | Q(pk__in=live_threats))
        .exclude(latest_bulletin__kind=Kind.FINAL)
        .select_related("provider__agency", "revision")
    )
    found = []
    for event in events:
        pressing = [prompt for prompt in for_event(event, now) if prompt.is_pressing]
        overdue_clearing = [each for each in pressing if each.duty == Duty.CLEARING]
        found += (overdue_clearing or pressing)[:1]
    return found
