"""Who gets a bulletin, and in which order."""

import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass, field

import msgspec
from django.db.models import Q, QuerySet

from bulletins.content import AreaStatus, Content
from bulletins.levels import Level, worst
from bulletins.models import Bulletin, Event
from bulletins.regions.services import service_for
from common.modes import Mode
from contacts.channels import NETWORKS, Channel
from contacts.manual_limits import LeftOut, Selection, within_limits
from contacts.models import Address, Agency
from dissemination.channels import configured_channels
from dissemination.models import Delivery, Message
from dissemination.queueing import Recipient


@dataclass(frozen=True)
class Scope:
    """The links that a test or an exercise is limited to, beside its event's participants."""

    addresses: tuple[int, ...] = ()
    networks: tuple[Channel, ...] = ()
    guests: tuple[Recipient, ...] = ()  # Outside the registry: an exercise's director, say.
    has_questionnaire: bool = False  # A test on the calendar, and not the check of one link.


@dataclass(frozen=True)
class Audience:
    addresses: list[Address]
    networks: list[Recipient]
    unreached: list[AreaStatus]  # Under alert, in a country that has no address here.
    left_out: list[LeftOut]  # By the Manual's limits, which apply to a test of all links alone.
    guests: list[Recipient] = field(default_factory=list)

    @property
    def recipients(self) -> list[Recipient]:
        return [*self.networks, *map(recipient, self.addresses), *self.guests]

    @property
    def channels(self) -> dict[Channel, int]:
        """How many deliveries each channel would have."""
        counts = Counter(recipient.channel for recipient in self.recipients)
        return {channel: counts[channel] for channel in Channel if counts[channel]}

    @property
    def agency_count(self) -> int:
        return len({address.agency_id for address in self.addresses})

    @property
    def country_count(self) -> int:
        return len({address.agency.country_id for address in self.addresses} - {None})


def audience(bulletin: Bulletin) -> Audience:
    event = bulletin.event
    if event.is_rehearsal:
        return Audience([], [], [], [])
    if event.traits.is_restricted and bulletin.cancelled:
        return as_before(each.message for each in bulletin.cancelled)
    direct = [channel for channel in configured_channels() if channel not in NETWORKS]
    addresses = candidates(event).filter(channel__in=direct).select_related("agency__country")
    scope = scope_of(event)
    if event.mode == Mode.TEST and scope is None and event.traits.limits_tests:
        selection = within_limits(addresses)
    else:
        selection = Selection(included=list(addresses), left_out=[])
    networks = service_for(event.provider).broadcasts(bulletin)
    guests = [each for each in (scope.guests if scope else ()) if each.channel in direct]
    concern, minutes = concern_by_country(bulletin.content), first_arrivals(bulletin.content)
    in_order = sorted(
        selection.included,
        key=lambda address: (
            address.rank,
            -concern.get(address.agency.country_id or "", Level.NONE).severity,
            minutes[address.agency.country_id or ""],
            address.agency.country_id or "",
        ),
    )
    reached = {address.agency.country_id for address in in_order}
    return Audience(in_order, networks, unreached(bulletin, reached), selection.left_out, guests)


def unreached(bulletin: Bulletin, reached: Container[str | None]) -> list[AreaStatus]:
    """The areas under alert outside these countries. An event with a scope means to miss some."""
    if bulletin.event.scope is not None:
        return []
    areas = bulletin.content.areas
    return [area for area in areas if area.level.is_alert and area.country not in reached]


def as_before(messages: Iterable[Message | None]) -> Audience:
    """Exactly where the messages went, whatever has become of the registry since."""
    deliveries = Delivery.objects.filter(message__in=[each for each in messages if each])
    once = {
        (each.channel, each.address, each.agency_id): each
        for each in deliveries.select_related("agency__country").order_by("pk")
    }
    addresses = [
        Address(agency=each.agency, channel=each.channel, value=each.address, rank=each.rank)
        for each in once.values()
        if each.agency
    ]
    others = [
        Recipient(channel=Channel(each.channel), address=each.address, agency_id=None)
        for each in once.values()
        if each.agency is None
    ]
    return Audience(addresses, others, [], [])


def recipient(address: Address) -> Recipient:
    return Recipient(
        channel=Channel(address.channel),
        address=address.value,
        agency_id=address.agency_id,
        rank=address.rank,
    )


def scope_of(event: Event) -> Scope | None:
    return None if event.scope is None else msgspec.convert(event.scope, Scope)


def networks_in_scope(event: Event, networks: Iterable[Channel]) -> list[Channel]:
    if event.is_rehearsal:
        return []
    scope = scope_of(event)
    return [each for each in networks if scope is None or each in scope.networks]


def linked(event: Event) -> QuerySet[Address]:
    """Those of every subscriber, and of whoever got an earlier message and awaits the end."""
    if scope := scope_of(event):
        return Address.objects.filter(
            Q(pk__in=scope.addresses) | Q(agency__in=event.participants.all())
        )
    earlier = Delivery.objects.filter(message__bulletin__event=event)
    return Address.objects.filter(
        Q(agency__in=event.provider.subscriptions.values("agency"))
        | Q(agency__in=earlier.values("agency"))
    )


def candidates(event: Event) -> QuerySet[Address]:
    """Where a bulletin's message may go. A notification is only for those who can follow it up."""
    if event.traits.is_restricted and event.mode != Mode.TEST:
        return linked(event).filter(agency__in=Agency.objects.exchange_readers())
    return linked(event)


def concern_by_country(content: Content) -> dict[str, Level]:
    """The worst level that the bulletin sets or lifts: an end of watch is as urgent as a watch."""
    concern: dict[str, Level] = {}
    for area in content.areas:
        known = concern.get(area.country, Level.NONE)
        concern[area.country] = worst([known, area.level, area.previous])
    return concern


def first_arrivals(content: Content) -> defaultdict[str, float]:
    """Minutes until the wave reaches each country; infinite where there is no estimate."""
    first: defaultdict[str, float] = defaultdict(lambda: math.inf)
    for point in content.points:
        if point.minutes is not None:
            first[point.country] = min(first[point.country], point.minutes)
    return first
