"""The portal's own correspondence: invitations, reminders, news of the registry.

It goes through the delivery ledger, which lies above this app and listens to ``notice_due``.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django.conf import settings
from django.dispatch import Signal
from django.template import Context, Engine

from contacts.channels import Channel
from contacts.models import Address, Agency, ContactPerson, Role, User

notice_due = Signal()  # With ``notice``; sent inside the caller's transaction.


@dataclass(frozen=True)
class Addressee:
    address: str
    agency_id: int | None = None
    channel: Channel = Channel.EMAIL


@dataclass(frozen=True, kw_only=True)
class Notice:
    subject: str
    text: str
    addressees: tuple[Addressee, ...]
    secret: str = ""  # A part of the text that opens an account. Only the addressee may read it.


def word(template: str, context: Mapping[str, object]) -> tuple[str, str]:
    """Render ``templates/notices/NAME.txt``, whose first line is the subject."""
    source = Engine.get_default().get_template(f"notices/{template}.txt")
    values = Context({"portal_url": settings.PORTAL_URL, **context}, autoescape=False)
    subject, _, text = source.render(values).strip().partition("\n")
    return subject.strip()[:200], text.strip()


def send(
    template: str, context: Mapping[str, object], to: Iterable[Addressee], *, secret: str = ""
) -> None:
    subject, text = word(template, context)
    send_text(subject, text, to, secret=secret)


def send_text(subject: str, text: str, to: Iterable[Addressee], *, secret: str = "") -> None:
    once = {(each.channel, each.address.lower()): each for each in to if each.address}
    if once:
        notice = Notice(subject=subject, text=text, addressees=tuple(once.values()), secret=secret)
        notice_due.send(Notice, notice=notice)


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
