"""Proposes a small-scale test (CTE Manual §8) from what went wrong in an earlier one."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.dispatch import Signal

from contacts.channels import Channel
from contacts.models import Agency
from dissemination.models import Acknowledgement, Delivery
from dissemination.models.ledger import State
from exercises import recipients, timeline
from exercises.models import CommunicationTest

# Sent with ``test``. A receiver returns (agency id, channel) for each reported non-reception.
non_receptions_wanted = Signal()


@dataclass(frozen=True)
class Trouble:
    agency: Agency
    channel: Channel
    reason: str


@dataclass(frozen=True)
class Proposal:
    troubles: list[Trouble]

    @property
    def agencies(self) -> list[Agency]:
        return list(dict.fromkeys(each.agency for each in self.troubles))

    @property
    def channels(self) -> list[Channel]:
        return [channel for channel in Channel if any(t.channel == channel for t in self.troubles)]


def propose(earlier: CommunicationTest, now: datetime) -> Proposal:
    found: dict[tuple[int, str], str] = {}
    for agency, channel, reason in _findings(earlier, now):
        found.setdefault((agency, channel), reason)
    subscribers = Agency.objects.filter(
        subscriptions__provider=earlier.provider_id, pk__in={agency for agency, _ in found}
    )
    return Proposal(
        [
            Trouble(agency, channel, found[agency.pk, channel])
            for agency in subscribers.select_related("country")
            for channel in Channel
            if (agency.pk, channel) in found
        ]
    )


def _findings(test: CommunicationTest, now: datetime) -> Iterator[tuple[int, str, str]]:
    """The most telling first."""
    answers: list[tuple[Any, Any]] = non_receptions_wanted.send(CommunicationTest, test=test)
    for _, pairs in answers:
        yield from ((agency, channel, "Reported as not received") for agency, channel in pairs)
    if test.bulletin_id is None:
        return
    places = Delivery.objects.filter(message__bulletin=test.bulletin_id).values_list(
        "agency", "channel"
    )
    lost = set(places.filter(state=State.FAILED))
    confirmed = set(places.filter(state=State.DELIVERED))
    read = Acknowledgement.objects.filter(message__bulletin=test.bulletin_id)
    answered = test.ticks.filter(key=timeline.StepKey.QUESTIONNAIRES)
    heard = {*read.values_list("agency", flat=True), *answered.values_list("agency", flat=True)}
    due_at = timeline.due_at(test, timeline.StepKey.QUESTIONNAIRES)
    is_overdue = due_at is not None and now > due_at
    for agency, channel in recipients.frozen(test).values_list("participant__agency", "channel"):
        if {(agency, channel), (None, channel)} & lost:  # A network's one copy is everybody's.
            yield agency, channel, "Delivery failed"
        elif is_overdue and agency not in heard and (agency, channel) not in confirmed:
            yield agency, channel, "No reply"
