"""A recipient says that a person has read a message: by a signed link, or signed in."""

from functools import cache

from django.conf import settings
from django.core import signing
from django.db import transaction
from django.urls import reverse

from common import audit
from common.errors import RuleError
from common.phrases import phrase
from contacts.access import agency_of
from contacts.models import User
from dissemination.models import Acknowledgement, Delivery, Message

SALT = "dissemination.acknowledge"


def acknowledge_url(delivery: Delivery) -> str:
    token = signing.Signer(salt=SALT, sep=".").sign(delivery.reference.hex)
    return str(settings.PORTAL_URL) + path_pattern().replace("TOKEN", token)


@cache
def path_pattern() -> str:
    """Reversing the URL for each mail of a broadcast would cost more than composing the mail."""
    return reverse("dissemination:acknowledge", args=["TOKEN"])


def delivery_for(token: str) -> Delivery | None:
    try:
        reference = signing.Signer(salt=SALT, sep=".").unsign(token)
    except signing.BadSignature:
        return None
    return Delivery.objects.filter(reference=reference, agency__isnull=False).first()


def latest_url(delivery: Delivery) -> str | None:
    """The link of the series' newest message to this address, if this one is no longer it."""
    later = Delivery.objects.filter(
        message__series=delivery.message.series,
        agency=delivery.agency,
        address=delivery.address,
        message__gt=delivery.message,
    ).last()
    return acknowledge_url(later) if later else None


@transaction.atomic
def acknowledge_by_link(delivery: Delivery) -> Acknowledgement:
    acknowledgement, is_first = Acknowledgement.objects.get_or_create(
        message=delivery.message,
        agency=delivery.agency,
        defaults={"delivery": delivery},
    )
    if is_first:
        audit.record(
            None,
            "message.acknowledged",
            delivery.message,
            detail=f"By the link in: {delivery}",
            agency_id=delivery.agency_id,
        )
    return acknowledgement


@transaction.atomic
def acknowledge(message: Message, user: User) -> Acknowledgement:
    """The first acknowledgement stands; a later one changes nothing."""
    agency = agency_of(user)
    if not message.deliveries.filter(agency=agency).exists():
        raise RuleError(
            phrase(
                "This message was not sent to {agency}, so it cannot acknowledge it.", agency=agency
            )
        )
    acknowledgement, is_first = Acknowledgement.objects.get_or_create(
        message=message, agency=agency, defaults={"user": user}
    )
    if is_first:
        audit.record(user, "message.acknowledged", message)
    return acknowledgement
