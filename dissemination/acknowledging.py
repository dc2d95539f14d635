"""A recipient says that a person has read a message: by a signed link, or signed in."""

from django.conf import settings
from django.core import signing
from django.urls import reverse

from common.errors import RuleError
from contacts.access import agency_of
from contacts.models import User
from dissemination.models import Acknowledgement, Delivery, Message

SALT = "dissemination.acknowledge"


def acknowledge_url(delivery: Delivery) -> str:
    token = signing.Signer(salt=SALT, sep=".").sign(delivery.reference.hex)
    return str(settings.PORTAL_URL) + reverse("dissemination:acknowledge", args=[token])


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


def acknowledge_by_link(delivery: Delivery) -> Acknowledgement:
    return Acknowledgement.objects.get_or_create(
        message=delivery.message,
        agency=delivery.agency,
        defaults={"delivery": delivery},
    )[0]


def acknowledge(message: Message, user: User) -> Acknowledgement:
    """The first acknowledgement stands; a later one changes nothing."""
    agency = agency_of(user)
    if not message.deliveries.filter(agency=agency).exists():
        raise RuleError(f"This message was not sent to {agency}, so it cannot acknowledge it.")
    return Acknowledgement.objects.get_or_create(
        message=message, agency=agency, defaults={"user": user}
    )[0]
