"""Which event a message is about.

The match is made whenever it is asked for, so it follows an event that is entered or revised
later, and opening an event never waits for it.
"""

from dataclasses import replace

from django.db import transaction
from django.db.models import Q

from bulletins import events
from bulletins.incoming import follow_ups
from bulletins.incoming.origins import Origin
from bulletins.incoming.receiving import audit_subject
from bulletins.models import Event, MessagePlacement, ReceivedMessage
from common import audit
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.models import User


def origin_of_message(received: ReceivedMessage) -> Origin | None:
    return Origin.of(received.mode, received.message.earthquake if received.message else None)


def origin_of_event(event: Event, user: User) -> Origin | None:
    revision = event.revision_for(user)
    return Origin.of(event.mode, revision.assessment.earthquake if revision else None)


def messages_about(origin: Origin | None, event: Event | None, user: User) -> list[ReceivedMessage]:
    placed = MessagePlacement.objects.filter(event=event)
    wanted = Q(pk__in=placed.values("message"))
    if origin:
        wanted |= Q(mode=origin.mode, origin_time__range=origin.window)
    rows = list(ReceivedMessage.objects.visible_to(user).filter(wanted).defer("text"))
    by_hand = dict(placed.values_list("message", "attached")) if rows else {}
    rows = [row for row in rows if _belongs(by_hand.get(row.pk), origin, origin_of_message(row))]
    rows += [row for row in follow_ups.following(rows) if row.pk not in by_hand]
    return sorted(rows, key=lambda row: -row.pk)


def events_of(received: ReceivedMessage, user: User) -> list[Event]:
    """There may be several: each provider in the portal has its own event for an earthquake."""
    by_hand = dict(received.placements.values_list("event", "attached"))
    if leader := follow_ups.leader_of(received):
        by_hand = {event.pk: True for event in events_of(leader, user)} | by_hand
    wanted = Q(pk__in=by_hand)
    if origin := origin_of_message(received):
        wanted |= Q(mode=origin.mode) & (
            Q(revision__origin_time__range=origin.window)
            | Q(latest_bulletin__revision__origin_time__range=origin.window)
        )
    return [
        event
        for event in Event.objects.visible_to(user).filter(wanted)
        if _belongs(by_hand.get(event.pk), origin, origin_of_event(event, user))
    ]


def _belongs(by_hand: bool | None, one: Origin | None, other: Origin | None) -> bool:
    return bool(one and one.matches(other)) if by_hand is None else by_hand


@transaction.atomic
def place(received: ReceivedMessage, event: Event, user: User, *, attached: bool) -> None:
    if attached and received.mode and received.mode != event.mode:
        raise RuleError(
            phrase(
                "The message's mode is {mode} and the event's is {mode2}. "
                "They cannot be put together.",
                mode=received.mode,
                mode2=event.mode,
            )
        )
    MessagePlacement.objects.update_or_create(
        message=received, event=event, defaults={"attached": attached}
    )
    action = "message.attached" if attached else "message.detached"
    audit.record(user, action, audit_subject(received), detail=f"Event {event.pk}")


def open_event(received: ReceivedMessage, user: User, depth_km: float | None = None) -> Event:
    """Return the provider's event for the message's earthquake, opened in its mode if need be."""
    report = received.message.earthquake if received.message else None
    if report is None or received.mode == Mode.TEST:
        raise RuleError(
            phrase("Only a live or exercise message with an earthquake can open an event.")
        )
    if own := [event for event in events_of(received, user) if event.provider == user.provider]:
        return own[0]
    report = replace(
        report,
        depth_km=depth_km if report.depth_km is None else report.depth_km,
        notes=(f"The earthquake is taken from a received message: {received}.",),
    )
    return events.open_event(user, Mode(received.mode), report)
