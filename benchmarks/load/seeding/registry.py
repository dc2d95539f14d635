"""The demo's registry, with every subscriber ten times over."""

from itertools import cycle

from django.db import transaction
from django.utils import timezone

from contacts.channels import Channel
from contacts.models import Address, Agency, Subscription
from twp_portal.demo import seed

TIMES = 10
NEAM_MAILBOXES = 1400  # Ten times the smaller broadcast of benchmarks.fanout.


@transaction.atomic
def fill() -> None:
    seed.fill()
    for subscription in list(Subscription.objects.select_related("agency")):
        _multiply(subscription)
    _add_mailboxes()


def _multiply(subscription: Subscription) -> None:
    agency = subscription.agency
    acronym, addresses = agency.acronym, list(agency.addresses.all())
    for number in range(2, TIMES + 1):
        agency.pk, agency.acronym = None, f"{acronym}-{number}"
        agency.save()
        agency.subscriptions.create(provider_id=subscription.provider_id)
        for address in addresses:
            address.pk, address.agency = None, agency
            if address.channel == Channel.EMAIL:
                address.value = f"{address.value.partition('@')[0]}@a{agency.pk}.example.org"
        Address.objects.bulk_create(addresses)


def _add_mailboxes() -> None:
    agencies = Agency.objects.filter(subscriptions__provider__agency__acronym="DEMO")
    present = Address.objects.filter(agency__in=agencies, channel=Channel.EMAIL).count()
    Address.objects.bulk_create(
        Address(
            agency=agency,
            channel=Channel.EMAIL,
            value=f"desk{number}@a{agency.pk}.example.org",
            rank=3,
            confirmed_at=timezone.now(),
        )
        for number, agency in zip(range(NEAM_MAILBOXES - present), cycle(agencies))
    )
