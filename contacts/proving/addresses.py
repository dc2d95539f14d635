"""A mailbox or mobile shows that it reaches someone. Bulletins go to it whether or not it has."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core import signing
from django.db import transaction
from django.db.models import Q
from django.db.models.signals import pre_save
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from common import audit
from common.errors import RuleError
from common.phrases import later, phrase
from contacts import notices
from contacts.channels import Channel
from contacts.models import Address, Agency, User

TEMPLATES: dict[str, str] = {Channel.EMAIL: "confirm_mailbox", Channel.SMS: "confirm_mobile"}
LINK_LIFE = timedelta(days=30)
PAUSE = timedelta(minutes=5)  # Between two requests to one address.
BATCH = 200  # A large import is asked over several runs, so that no relay takes it for spam.


def askable_channels() -> list[str]:
    return [channel for channel in TEMPLATES if channel in settings.CHANNELS]


def ask_new(agency: Agency | None = None) -> None:
    """Ask the addresses that never were: an agency's, or anyone's."""
    new = Address.objects.filter(channel__in=askable_channels(), confirmed_at=None, asked_at=None)
    if agency:
        new = new.filter(agency=agency)
    for address in new.select_related("agency__country")[:BATCH]:
        with transaction.atomic():
            if new.filter(pk=address.pk).update(asked_at=timezone.now()):
                _ask(address, None)


@transaction.atomic
def ask_again(address: Address, user: User) -> None:
    if address.channel not in TEMPLATES:
        raise RuleError(phrase("Only a mailbox or a mobile can be sent a confirmation."))
    if address.channel not in askable_channels():
        raise RuleError(
            phrase(
                "{channel} is not set up on this server.",
                channel=later(address.get_channel_display),
            )
        )
    now = timezone.now()
    rested = Address.objects.filter(Q(asked_at=None) | Q(asked_at__lte=now - PAUSE), pk=address.pk)
    if not rested.update(asked_at=now):
        raise RuleError(
            phrase(
                "{address} was asked a moment ago. Give the message five minutes.", address=address
            )
        )
    _ask(address, user)


def link_path(address: Address) -> str:
    return reverse("contacts:confirm-address", args=[_signer(address).sign(str(address.pk))])


def address_for(token: str) -> Address | None:
    """None if the link is cut, too old, or for an address that has since changed or gone."""
    pk = token.partition(".")[0]
    address = Address.objects.filter(pk=pk).first() if pk.isdecimal() and len(pk) < 19 else None
    if address is None:
        return None
    try:
        _signer(address).unsign(token, max_age=LINK_LIFE)
    except signing.BadSignature:
        return None
    return address


def awaits_answer(address: Address) -> bool:
    confirmed_at = address.confirmed_at
    return confirmed_at is None or confirmed_at < (address.asked_at or confirmed_at)


@transaction.atomic
def confirm(address: Address, how: str) -> None:
    same = Address.objects.filter(pk=address.pk, value=address.value)
    if same.update(confirmed_at=timezone.now()) and awaits_answer(address):
        audit.record(None, "address.confirmed", address, detail=how, agency_id=address.agency_id)


@receiver(pre_save, sender=Address)
def forget_proof_of_an_edited_address(instance: Address, raw: bool, **kwargs: Any) -> None:
    """An administrator can type a new address over an old one, whose proof does not cover it."""
    stored = Address.objects.filter(pk=instance.pk)
    if not raw and stored.exclude(channel=instance.channel, value=instance.value).exists():
        instance.confirmed_at = instance.asked_at = None


def _ask(address: Address, user: User | None) -> None:
    context = {"address": address, "path": link_path(address), "days": LINK_LIFE.days}
    to = notices.Addressee(address.value, address.agency_id, Channel(address.channel))
    notices.send(TEMPLATES[address.channel], context, [to])
    audit.record(user, "address.asked", address, agency_id=address.agency_id)


def _signer(address: Address) -> signing.TimestampSigner:
    # With the address in the salt rather than in the link, the link fits in one SMS.
    return signing.TimestampSigner(salt=f"{__name__}:{address.channel}:{address.value}", sep=".")
