"""A real event goes before any exercise (NEAMWave Manual §7.3)."""

from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q
from django.dispatch import receiver
from django.utils import timezone

from bulletins.models import Alarm, Event
from bulletins.models.events import EventQuerySet
from bulletins.signals import live_bulletin_issued, live_event_opened
from common.modes import Mode
from contacts.models import Provider
from dissemination import holding
from dissemination.models import Delivery
from dissemination.models.ledger import DeliveryQuerySet
from exercises.models.schedules import Run
from exercises.phase_a import transitions
from exercises.phase_a.transitions import Action

STILL_NEWS = timedelta(hours=1)


def at_hand(provider: Provider, now: datetime) -> EventQuerySet:
    """The real events that a person must weigh before an exercise starts or goes on."""
    live = Event.objects.filter(provider=provider, mode=Mode.LIVE)
    return live.filter(
        Q(pk__in=live.under_alert())
        | Q(pk__in=Alarm.objects.sounding().values("event"))
        | Q(created_at__gt=now - STILL_NEWS)
        | Q(latest_bulletin__issued_at__gt=now - STILL_NEWS)
    ).for_lists()


def unweighed(run: Run) -> Event | None:
    """A real event that has opened, alarmed or had a bulletin since a person last looked."""
    alarms = Alarm.objects.filter(raised_at__gt=run.cleared_at)
    return (
        Event.objects.filter(provider=run.provider_id, mode=Mode.LIVE)
        .filter(
            Q(created_at__gt=run.cleared_at)
            | Q(latest_bulletin__issued_at__gt=run.cleared_at)
            | Q(pk__in=alarms.values("event"))
        )
        .first()
    )


def watch(run: Run, now: datetime) -> None:
    """Needs the run's lock. It makes up for a signal that was lost or found the run busy."""
    if run.is_suspended:
        holding.hold(traffic(run))
    elif not run.has_ended and (event := unweighed(run)):
        _suspend(run, event, now)


def traffic(run: Run) -> DeliveryQuerySet:
    """The provider's exercise deliveries and the countries' own, but not the news of the run."""
    return Delivery.objects.filter(
        Q(message__sender=run.provider.agency_id)
        | Q(message__series__startswith=f"{run.series}-")
        | Q(message__series__startswith=f"forward-{run.event_id}-"),
        message__mode=Mode.EXERCISE,
        message__created_at__gte=run.started_at,
    ).exclude(message__series=run.news_series)


@receiver([live_event_opened, live_bulletin_issued])
def _give_way(event: Event, **kwargs: Any) -> None:
    """This runs in the live event's transaction, so it waits for no lock and words no message.

    The runner tells the participants.
    """
    runs = Run.objects.under_way().filter(provider=event.provider_id)
    for run in runs.exclude(state=Run.State.SUSPENDED).select_for_update(
        skip_locked=True, no_key=True
    ):
        _suspend(run, event, timezone.now())


def _suspend(run: Run, event: Event, now: datetime) -> None:
    # The exercise team reads this, and may not know of the event before its bulletin is out.
    reason = f"{run.provider} has a real event (number {event.pk})."
    transitions.move(run, Action.SUSPEND, now, reason)
    count = holding.hold(traffic(run))
    text = f"Suspended: {reason} Deliveries held back: {count}."
    transitions.log(run, Action.SUSPEND, None, now, text)
