"""The ways to reach an agency, and the one spelling in which each address is stored."""

import re
from collections.abc import Callable

import phonenumbers
from django.core.exceptions import ValidationError
from django.core.validators import URLValidator, validate_email
from django.db import models

from common.phrases import Words, phrase


class Channel(models.TextChoices):
    EMAIL = "email", phrase("E-mail")
    FAX = "fax", phrase("Fax")
    GTS = "gts", phrase("GTS")
    SMS = "sms", "SMS"
    VOICE = "voice", phrase("Voice")
    AFTN = "aftn", "AFTN"
    WEBHOOK = "webhook", phrase("Webhook")
    MQTT = "mqtt", "WIS2"


# One copy goes to the network, which passes it on. An agency's address there is for the record.
NETWORKS = (Channel.GTS, Channel.MQTT)


def rank_label(rank: int) -> Words:
    return phrase("Primary") if rank == 1 else phrase("Alternate {rank}", rank=rank - 1)


def normalise_address(channel: str, typed: str, country: str | None = None) -> str:
    """Return the address as it is stored, or raise a ValidationError that says what is wrong."""
    return _NORMALISERS[Channel(channel)](typed.strip(), country)


def _mailbox(typed: str, country: str | None) -> str:
    validate_email(typed)
    local, _, domain = typed.rpartition("@")
    if not (local.isascii() and local.isprintable()) or '"' in local:
        raise ValidationError(
            phrase("The part before the @ may hold only plain letters and signs.")
        )
    try:
        return f"{local}@{domain.encode('idna').decode().lower()}"
    except UnicodeError:
        raise ValidationError(phrase("“{domain}” is not a mail domain.", domain=domain)) from None


def _number(typed: str, country: str | None) -> str:
    try:
        number = phonenumbers.parse(re.sub(r"^00", "+", typed), country)
    except phonenumbers.NumberParseException:
        number = None
    # "Possible" rather than "valid": a newly opened range must not keep a warning from anyone.
    if number is None or not phonenumbers.is_possible_number(number):
        raise ValidationError(
            phrase(
                "“{typed}” is not a telephone number. "
                "Write it with its country code, as in +44 20 7946 0000.",
                typed=typed,
            )
        )
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)


def _letters(count: int, name: Words) -> Callable[[str, str | None], str]:
    def normalise(typed: str, country: str | None) -> str:
        if not re.fullmatch(f"[A-Za-z]{{{count}}}", typed):
            raise ValidationError(
                phrase(
                    "“{typed}” is not {name}, which has {count} letters.",
                    typed=typed,
                    name=name,
                    count=count,
                )
            )
        return typed.upper()

    return normalise


def _url(typed: str, country: str | None) -> str:
    URLValidator(schemes=["https", "http"])(typed)
    return typed


def _centre_id(typed: str, country: str | None) -> str:
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)+", typed.lower()):
        raise ValidationError(
            phrase("“{typed}” is not a WIS2 centre identifier, such as gr-example.", typed=typed)
        )
    return typed.lower()


_NORMALISERS = {
    Channel.EMAIL: _mailbox,
    Channel.FAX: _number,
    Channel.GTS: _letters(4, phrase("a GTS location indicator")),
    Channel.SMS: _number,
    Channel.VOICE: _number,
    Channel.AFTN: _letters(8, phrase("an AFTN address")),
    Channel.WEBHOOK: _url,
    Channel.MQTT: _centre_id,
}
