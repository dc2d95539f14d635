"""The ways to reach an agency, and the one spelling in which each address is stored."""

import re
from collections.abc import Callable

import phonenumbers
from django.core.exceptions import ValidationError
from django.core.validators import URLValidator, validate_email
from django.db import models


class Channel(models.TextChoices):
    EMAIL = "email", "E-mail"
    FAX = "fax", "Fax"
    GTS = "gts", "GTS"
    SMS = "sms", "SMS"
    VOICE = "voice", "Voice"
    AFTN = "aftn", "AFTN"
    WEBHOOK = "webhook", "Webhook"
    MQTT = "mqtt", "WIS2"


# One copy goes to the network, which passes it on. An agency's address there is for the record.
NETWORKS = (Channel.GTS, Channel.MQTT)


def rank_label(rank: int) -> str:
    return "Primary" if rank == 1 else f"Alternate {rank - 1}"


def normalise_address(channel: str, typed: str, country: str | None = None) -> str:
    """Return the address as it is stored, or raise a ValidationError that says what is wrong."""
    return _NORMALISERS[Channel(channel)](typed.strip(), country)


def _mailbox(typed: str, country: str | None) -> str:
    validate_email(typed)
    local, _, domain = typed.rpartition("@")
    if not (local.isascii() and local.isprintable()) or '"' in local:
        raise ValidationError("The part before the @ may hold only plain letters and signs.")
    try:
        return f"{local}@{domain.encode('idna').decode().lower()}"
    except UnicodeError:
        raise ValidationError(f"“{domain}” is not a mail domain.") from None


def _number(typed: str, country: str | None) -> str:
    try:
        number = phonenumbers.parse(re.sub(r"^00", "+", typed), country)
    except phonenumbers.NumberParseException:
        number = None
    # "Possible" rather than "valid": a newly opened range must not keep a warning from anyone.
    if number is None or not phonenumbers.is_possible_number(number):
        raise ValidationError(
            f"“{typed}” is not a telephone number. Write it with its country code, "
            "as in +44 20 7946 0000."
        )
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)


def _letters(count: int, name: str) -> Callable[[str, str | None], str]:
    def normalise(typed: str, country: str | None) -> str:
        if not re.fullmatch(f"[A-Za-z]{{{count}}}", typed):
            raise ValidationError(f"“{typed}” is not {name}, which has {count} letters.")
        return typed.upper()

    return normalise


def _url(typed: str, country: str | None) -> str:
    URLValidator(schemes=["https", "http"])(typed)
    return typed


def _centre_id(typed: str, country: str | None) -> str:
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)+", typed.lower()):
        raise ValidationError(f"“{typed}” is not a WIS2 centre identifier, such as gr-example.")
    return typed.lower()


_NORMALISERS = {
    Channel.EMAIL: _mailbox,
    Channel.FAX: _number,
    Channel.GTS: _letters(4, "a GTS location indicator"),
    Channel.SMS: _number,
    Channel.VOICE: _number,
    Channel.AFTN: _letters(8, "an AFTN address"),
    Channel.WEBHOOK: _url,
    Channel.MQTT: _centre_id,
}
