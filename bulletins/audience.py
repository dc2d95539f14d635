"""Who gets a bulletin, and in which order."""

from dataclasses import dataclass

from django.db.models import Q

from bulletins.content import AreaStatus, Content
from bulletins.levels import Level, worst
from bulletins.models import Bulletin
from contacts.channels import Channel
from contacts.models import Address
from dissemination.channels import configured_channels
from dissemination.models import Delivery
from dissemination.queueing import Recipient


@dataclass(frozen=True)
class Audience:
    addresses: list[Address]
    unreached: list[AreaStatus]  # Under alert, in a country that has no address here.

    @property
    def recipients(self) -> list[Recipient]:
        return [
            Recipient(
                channel=Channel(address.channel),
                address=address.value,
                agency_id=address.agency_id,
                rank=address.rank,
            )
            for address in self.addresses
        ]

    @property
    def agency_count(self) -> int:
        return len({address.agency_id for address in self.addresses})

    @property
    def country_count(self) -> int:
        return len({address.agency.country_id for address in self.addresses} - {None})


def audience(bulletin: Bulletin) -> Audience:
    """Every subscriber, and whoever got an earlier message of the event and awaits its end."""
    event = bulletin.event
    earlier = Delivery.objects.filter(message__bulletin__event=event)
    addresses = Address.objects.filter(
        Q(agency__in=event.provider.subscriptions.values("agency"))
        | Q(agency__in=earlier.values("agency")),
        channel__in=configured_channels(),
    ).select_related("agency")
    concern = concern_by_country(bulletin.content)
    in_order = sorted(
        addresses,
        key=lambda address: (
            address.rank,
            -concern.get(address.agency.country_id or "", Level.NONE).severity,
            address.agency.country_id or "",
        ),
    )
    reached = {address.agency.country_id for address in in_order}
    unreached = [
        area
        for area in bulletin.content.areas
        if area.level.is_alert and area.country not in reached
    ]
    return Audience(in_order, unreached)


def concern_by_country(content: Content) -> dict[str, Level]:
    """The worst level that the bulletin sets or lifts: an end of watch is as urgent as a watch."""
    concern: dict[str, Level] = {}
    for area in content.areas:
        known = concern.get(area.country, Level.NONE)
        concern[area.country] = worst([known, area.level, area.previous])
    return concern
