"""What the ledger tells the registry: that an address reaches someone, or has failed for good."""

from typing import Any

from django.db import transaction
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from common import audit
from common.models import AuditEntry
from contacts import notices
from contacts.channels import Channel
from contacts.models import Address, Agency
from contacts.proving import addresses
from dissemination.models import Acknowledgement
from dissemination.readiness import conditions
from dissemination.readiness.conditions import Condition, Standing

TOLD = "address.failed"


@receiver(post_save, sender=Acknowledgement)
def prove_by_acknowledgement(instance: Acknowledgement, raw: bool, **kwargs: Any) -> None:
    if not raw and (delivery := instance.delivery):
        for address in instance.agency.addresses.filter(
            channel=delivery.channel, value=delivery.address
        ):
            addresses.confirm(address, "By acknowledging a message")


def tell_of_failures() -> None:
    """Tell an agency once of each failed address, and again only if it worked in between."""
    standings = conditions.of_agencies(Agency.objects.all(), timezone.now())
    for pk in {each.address.agency_id for each in standings if each.has_failed_for_good}:
        _tell_agency(pk)


@transaction.atomic
def _tell_agency(pk: int) -> None:
    # A second scheduler waits here, and then finds the work done.
    agency = Agency.objects.select_for_update(no_key=True).get(pk=pk)
    standings = conditions.of_agency(agency, timezone.now())
    news = [each for each in standings if each.has_failed_for_good and not _was_told(each)]
    if not news:
        return
    mailboxes, mobiles = _other_addresses(agency, standings)
    if mailboxes or mobiles:
        context = {"agency": agency, "standings": news}
        notices.send("address_failed", context, mailboxes)
        notices.send("address_failed_sms", context, mobiles)
        for each in news:
            problem = each.failures[-1].problem
            audit.record(None, TOLD, _name(each.address), detail=problem, agency_id=pk)


def _was_told(standing: Standing) -> bool:
    address = standing.address
    told = AuditEntry.objects.filter(
        agency_id=address.agency_id, action=TOLD, subject=_name(address)
    )
    return (told.filter(time__gt=standing.good_at) if standing.good_at else told).exists()


def _other_addresses(
    agency: Agency, standings: list[Standing]
) -> tuple[list[notices.Addressee], list[notices.Addressee]]:
    """An SMS may wake someone, so it is used only when no duty mailbox is left."""
    failing = {
        (each.address.channel, each.address.value.lower())
        for each in standings
        if each.condition == Condition.FAILING
    }

    def usable(candidates: list[notices.Addressee], channel: Channel) -> list[notices.Addressee]:
        return [
            each
            for each in candidates
            if each.channel == channel
            and channel in addresses.askable_channels()
            and (channel, each.address.lower()) not in failing
        ]

    own = [
        notices.Addressee(each.address.value, agency.pk, Channel(each.address.channel))
        for each in standings
    ]
    duty = usable(own, Channel.EMAIL)
    people = usable(notices.people_of([agency]), Channel.EMAIL)
    return duty + people, [] if duty else usable(own, Channel.SMS)


def _name(address: Address) -> str:
    return f"{address.get_channel_display()} {address}"
