"""Who gets a forward."""

from collections.abc import Iterable
from dataclasses import dataclass

from bulletins.models import Event
from bulletins.models.forwarding import ForwardedCopy, ForwardingList, ListedContact
from contacts.channels import Channel
from contacts.models import Agency
from dissemination.channels import configured_channels

Link = tuple[Channel, str]


@dataclass(frozen=True)
class Addressee:
    name: str
    member_id: int | None
    links: tuple[Link, ...]  # Empty for one that must be told by other means.


def on_lists(lists: Iterable[ForwardingList]) -> list[Addressee]:
    contacts = ListedContact.objects.filter(forwarding_list__in=lists)
    return [
        Addressee(contact.name, contact.member_id, tuple(contact.links))
        for contact in contacts.prefetch_related("member__addresses")
    ]


def told_earlier(agency: Agency, event: Event) -> list[Addressee]:
    """They await the end of the story, even if they have since left the lists."""
    copies = ForwardedCopy.objects.filter(forward__agency=agency, forward__bulletin__event=event)
    return [
        Addressee(
            copy.name,
            copy.member_id,
            tuple((Channel(each.channel), each.address) for each in copy.deliveries.all()),
        )
        for copy in copies.prefetch_related("deliveries")
    ]


def each_once(addressees: Iterable[Addressee]) -> list[Addressee]:
    """Join those of one name. An address that several share gets one copy, as the first's."""
    channels = configured_channels()
    joined: dict[tuple[str, int | None], list[Link]] = {}
    taken: set[Link] = set()
    for each in addressees:
        own = joined.setdefault((each.name, each.member_id), [])
        for channel, address in each.links:
            if channel in channels and (channel, address.lower()) not in taken:
                taken.add((channel, address.lower()))
                own.append((channel, address))
    return [Addressee(name, member, tuple(links)) for (name, member), links in joined.items()]
