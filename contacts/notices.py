"""The portal's own correspondence: invitations, reminders, news of the registry.

It goes through the delivery ledger, which lies above this app and listens to ``notice_due``.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.conf import settings
from django.dispatch import Signal
from django.template import Context, Engine, TemplateDoesNotExist
from django.utils import translation

from common.languages import ENGLISH
from contacts.channels import Channel
from contacts.models import Address, Agency, ContactPerson, Role, User

notice_due = Signal()  # With ``notice``; sent inside the caller's transaction.


@dataclass(frozen=True)
class Addressee:
    address: str
    agency_id: int | None = None
    channel: Channel = Channel.EMAIL
    language: str = ""  # Left empty, it is looked up.


class Wording(NamedTuple):
    subject: str
    text: str


@dataclass(frozen=True, kw_only=True)
class Notice:
    """``subject`` and ``text`` are English. Pages and reports quote them, whoever reads."""

    subject: str
    text: str
    addressees: tuple[Addressee, ...]
    translations: Mapping[str, Wording] = field(default_factory=dict)
    secret: str = ""  # A part of the text that opens an account. Only the addressee may read it.


def word(template: str, context: Mapping[str, object], language: str = ENGLISH) -> Wording:
    """Render ``templates/notices/[LANGUAGE/]NAME.txt``, whose first line is the subject."""
    folder = "notices" if language == ENGLISH else f"notices/{language}"
    source = Engine.get_default().get_template(f"{folder}/{template}.txt")
    values = Context({"portal_url": settings.PORTAL_URL, **context}, autoescape=False)
    with translation.override(language):
        subject, _, text = source.render(values).strip().partition("\n")
    return Wording(subject.strip()[:200], text.strip())


def compose(template: str, context: Mapping[str, object], to: Iterable[Addressee]) -> Notice:
    """Word a notice in English, and in each language of its addressees that has the template."""
    addressees = _with_languages(list(to))
    translations = {}
    for language in {each.language for each in addressees} - {ENGLISH}:
        with suppress(TemplateDoesNotExist):
            translations[language] = word(template, context, language)
    subject, text = word(template, context)
    return Notice(subject=subject, text=text, addressees=addressees, translations=translations)


def send(
    template: str, context: Mapping[str, object], to: Iterable[Addressee], *, secret: str = ""
) -> None:
    if once := {(each.channel, each.address.lower()): each for each in to if each.address}:
        notice = replace(compose(template, context, once.values()), secret=secret)
        notice_due.send(Notice, notice=notice)


def _with_languages(addressees: list[Addressee]) -> tuple[Addressee, ...]:
    """A mailbox has the language of its account, and any other address that of its agency."""
    mailboxes = {each.address.lower() for each in addressees}
    accounts = User.objects.filter(email__in=mailboxes, is_active=True).select_related("agency")
    of_account = {account.email: account.mail_language for account in accounts}
    agencies = Agency.objects.filter(pk__in={each.agency_id for each in addressees})
    of_agency: dict[int | None, str] = dict(agencies.values_list("pk", "language"))
    return tuple(
        replace(
            each,
            language=each.language
            or of_account.get(each.address.lower())
            or of_agency.get(each.agency_id, ENGLISH),
        )
        for each in addressees
    )


def people_of(agencies: Iterable[Agency]) -> list[Addressee]:
    """Accounts and named contacts. The duty mailbox is used only where there are neither."""
    ids = {agency.pk for agency in agencies}
    found = [
        Addressee(email, agency_id)
        for people in (User.objects.filter(is_active=True), ContactPerson.objects.all())
        for email, agency_id in people.filter(agency__in=ids)
        .exclude(email="")
        .values_list("email", "agency")
    ]
    without = ids - {addressee.agency_id for addressee in found}
    duty = Address.objects.filter(agency__in=without, channel=Channel.EMAIL, rank=1)
    return found + [Addressee(address.value, address.agency_id) for address in duty]


def secretariat() -> list[Addressee]:
    staff = User.objects.filter(role=Role.SECRETARIAT, is_active=True)
    return [Addressee(user.email, user.agency_id) for user in staff]
