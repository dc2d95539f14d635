"""Who gets each series of products."""

from django.db.models import Q, QuerySet

from bulletins import audience, renditions
from bulletins.models import Event
from bulletins.models.products import Series
from bulletins.models.profiles import ServiceProfile
from bulletins.products import arranging
from common.modes import Mode
from contacts.channels import Channel
from contacts.models import Address, Agency
from dissemination.channels import configured_channels
from dissemination.models import Delivery
from dissemination.queueing import Recipient

WHOLE_TEXTS = (Channel.EMAIL, Channel.FAX, Channel.AFTN, Channel.WEBHOOK)


def channels() -> list[Channel]:
    """Those that are set up, and can carry a whole text to an address."""
    return [channel for channel in configured_channels() if channel in WHOLE_TEXTS]


def networks(event: Event, *wanted: Channel) -> list[Recipient]:
    return renditions.networks(event, audience.networks_in_scope(event, wanted))


def public_list(event: Event) -> list[Recipient]:
    """The IOC's list has readers everywhere, so no exercise or test goes there."""
    mailbox = ServiceProfile.objects.of(event.provider).public_list
    if not mailbox or event.mode != Mode.LIVE or Channel.EMAIL not in channels():
        return []
    return [Recipient(channel=Channel.EMAIL, address=mailbox, agency_id=None)]


def other_subscribers(event: Event) -> list[Recipient]:
    """Those who may not read exchange bulletins get the public ones in their place."""
    earlier = _had(event, Series.PUBLIC)
    linked = Q(pk__in=audience.linked(event)) | Q(agency__in=earlier)
    others = Address.objects.filter(linked).exclude(agency__in=Agency.objects.exchange_readers())
    return _at(event, others)


def coordinators(event: Event) -> list[Recipient]:
    """One who has had a NAVAREA bulletin hears how the event ends, subscribed or not."""
    awaiting = Q(agency__in=_had(event, Series.NAVAREA))
    return _at(event, Address.objects.filter(_arranged(event, Series.NAVAREA) | awaiting))


def partners(event: Event) -> list[Recipient]:
    """The national centres with a bilateral agreement in force."""
    return _at(event, Address.objects.filter(_arranged(event, Series.DIRECT)))


def _arranged(event: Event, series: Series) -> Q:
    arranged = Q(agency__in=arranging.agencies(event.provider, series))
    return arranged if event.scope is None else arranged & Q(pk__in=audience.linked(event))


def _had(event: Event, series: Series) -> QuerySet[Agency]:
    got = Delivery.objects.filter(message__product__event=event, message__product__series=series)
    earlier = Agency.objects.filter(pk__in=got.values("agency"))
    return earlier if event.scope is None else earlier.none()


def _at(event: Event, addresses: QuerySet[Address]) -> list[Recipient]:
    if event.is_rehearsal:
        return []
    usable = addresses.filter(channel__in=channels()).order_by("rank", "pk")
    return [audience.recipient(address) for address in usable]
