"""Channels, ranks, functions and addresses, as people type them and spreadsheets spoil them."""

import re
from contextlib import suppress
from functools import lru_cache

import phonenumbers
from django.core.exceptions import ValidationError

from common.errors import InputError
from common.numbers import parse_number, quoted, tidied
from common.phrases import joined, phrase
from contacts.channels import Channel, normalise_address
from contacts.contact_lists.listing import FUNCTIONS, LOWEST_RANK, NO_FUNCTION, plain

_LONGEST_ADDRESS = 254
_NUMBERED = (Channel.FAX, Channel.SMS, Channel.VOICE)
# In order, because "fax phone" is a fax and "mobile phone" takes SMS, unless it says voice.
_MOBILE = r"mobiles?|cell(ular|phones?)?|gsm"
_CHANNEL_WORDS = {
    Channel.FAX: r"(tele)?fax(es)?|facsimile|telecopie",
    Channel.EMAIL: r"e ?mails?|mail|courriel",
    Channel.SMS: rf"sms|text|^(?!.*voice).*\b({_MOBILE})",
    Channel.VOICE: r"voice|(tele)?phones?|tel",
    Channel.GTS: r"gts",
    Channel.AFTN: r"aftn",
    Channel.WEBHOOK: r"web ?hooks?",
    Channel.MQTT: r"mqtt|wis ?2",
}
_FUNCTION_NAMES = {plain(label): field for field, label in FUNCTIONS.items()} | {
    "national tsunami warning centre": "is_ntwc",
    "tsunami warning focal point": "is_twfp",
    "focal point": "is_twfp",
    "tsunami national contact": "is_tnc",
    "national contact": "is_tnc",
    "cpa": "is_civil_protection",
}
_NOTHING = re.compile(r"[-–—/.?\s]*|n[/.]?a\.?|none|nil|null|tb[acd]", re.IGNORECASE)
_YES = re.compile(r"y|yes|oui|true|x|1|[✓✔]", re.IGNORECASE)
_NO = re.compile(r"n|no|non|false|0", re.IGNORECASE)
PRIMARY = re.compile(r"\b(primary|main|first|principal)\b")
ALTERNATE = re.compile(r"\b(alt|alternate|alternative|secondary|second|back ?up) ?(\d{1,4})?\b")


def is_blank(text: str) -> bool:
    return bool(_NOTHING.fullmatch(text))


@lru_cache(maxsize=200)
def channel_named(text: str) -> Channel | None:
    words = plain(text)
    for channel, pattern in _CHANNEL_WORDS.items():
        if re.search(rf"\b({pattern})\d*\b", words):
            return channel
    return None


def names_a_mobile(words: str) -> bool:
    """It names the device, and does not say what it is for."""
    return bool(re.search(rf"\b({_MOBILE})\d*\b", words)) and "sms" not in words


def yes_or_no(text: str) -> bool | None:
    if _YES.fullmatch(text):
        return True
    return False if _NO.fullmatch(text) else None


def parse_channel(text: str) -> Channel:
    if channel := channel_named(text[:60]):
        return channel
    values = ", ".join(Channel.values)
    if not text:
        raise InputError(phrase("The channel is missing. Use one of {values}.", values=values))
    raise InputError(
        phrase(
            "The channel {text} is unknown. Use one of {values}.", text=quoted(text), values=values
        )
    )


def parse_rank(text: str) -> int | None:
    if is_blank(text):
        return None
    with suppress(InputError):
        number = parse_number(re.sub(r"(?i)(?<=\d)(st|nd|rd|th)$", "", text), "rank")
        if number.is_integer() and 1 <= number <= LOWEST_RANK:
            return int(number)
    if PRIMARY.fullmatch(plain(text)):
        return 1
    if alternate := ALTERNATE.fullmatch(plain(text)):
        return int(alternate[2] or 1) + 1
    raise InputError(
        phrase(
            "The rank {text} must be primary, alternate, or a whole number from 1 to "
            "{lowest_rank}.",
            text=quoted(text),
            lowest_rank=LOWEST_RANK,
        )
    )


def parse_functions(text: str) -> set[str]:
    named = {plain(part): part for part in re.split(r"[,;/+&\n]|\band\b", text)}
    # Only an administrator makes a provider.
    for ignored in ("", "provider", plain(NO_FUNCTION)):
        named.pop(ignored, None)
    for name, typed in named.items():
        if name not in _FUNCTION_NAMES:
            known = ", ".join(FUNCTIONS.values())
            raise InputError(
                phrase(
                    "The function {typed} is unknown. Use {known} or None.",
                    typed=quoted(typed),
                    known=known,
                )
            )
    return {_FUNCTION_NAMES[name] for name in named}


def split_addresses(channel: Channel | None, cell: str) -> list[str]:
    """A cell may hold several."""
    if channel in _NUMBERED:
        parts = re.split(r"[;\n]|\bor\b|[,/ ](?=\s*\+)|[,/](?=\s*0\d\d)|[,/] (?=\d{3})", cell)
    elif channel == Channel.WEBHOOK:
        parts = cell.split()
    else:
        parts = re.split(r"[;,\n]|\s(?:or|/)\s", cell)
        if channel == Channel.EMAIL:
            parts = [m for p in parts for m in (p.split() if p.count("@") > 1 else [p])]
    return [
        part.strip(" ,/") if channel in _NUMBERED else part.strip()
        for part in parts
        if not is_blank(part.strip())
    ]


def parse_address(channel: Channel, typed: str, country: str | None) -> str:
    if len(typed) > _LONGEST_ADDRESS:
        raise InputError(
            phrase(
                "The address {typed} has over {longest_address} characters.",
                typed=quoted(typed),
                longest_address=_LONGEST_ADDRESS,
            )
        )
    if channel in _NUMBERED:
        typed = _repaired_number(tidied(typed).lstrip("'"), country)
    elif channel == Channel.EMAIL:
        typed = re.sub(r"^[^@]*<(.+)>$", r"\1", typed).removeprefix("mailto:")
    try:
        return normalise_address(channel, typed, country)
    except ValidationError as error:
        message = error.messages[0]
        raise InputError(
            message
            if typed in message
            else phrase("{typed}: {message}", typed=quoted(typed), message=message)
        ) from None


def _repaired_number(typed: str, country: str | None) -> str:
    """A spreadsheet that takes a telephone number for a number drops its + or its zeros."""
    if re.fullmatch(r"\+?\d[.,]?\d*E\+?\d+|-[\d.,]+", typed, re.IGNORECASE):
        raise InputError(
            phrase(
                "A spreadsheet has turned a telephone number into {typed}, and digits are lost. "
                "Format the column as text and type the number again.",
                typed=quoted(typed),
            )
        )
    if re.search(r"\d.*[A-Za-z#]", typed):
        raise InputError(
            phrase(
                "{typed} has an extension or a remark. Give the number alone.", typed=quoted(typed)
            )
        )
    if not (bare := re.fullmatch(r"([1-9]\d+)(?:[.,]0{1,2})?|[1-9]\d{0,2}(?:,\d{3})+", typed)):
        return typed
    digits = bare[1] or typed.replace(",", "")
    readings = {_if_valid(form + digits, country) for form in ("", "0", "+")} - {""}
    if len(readings) > 1:
        raise InputError(
            phrase(
                "{typed} could be {names}. Format the column as text and write the number with + "
                "and its country code.",
                typed=quoted(typed),
                names=joined(phrase(" or "), sorted(readings)),
            )
        )
    if readings:
        return readings.pop()
    # A range too new to be known: the country's own code at the front shows what was meant.
    own_code = str(phonenumbers.country_code_for_region(country)) if country else ""
    return f"+{digits}" if digits.startswith(own_code) else digits


def _if_valid(typed: str, country: str | None) -> str:
    try:
        number = phonenumbers.parse(typed, country)
    except phonenumbers.NumberParseException:
        return ""
    if not phonenumbers.is_valid_number(number):
        return ""
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
