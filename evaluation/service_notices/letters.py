"""Wording a step of a notice, and putting it on the ledger."""

from datetime import datetime

from django.db.models import Q

from common.errors import RuleError
from common.phrases import phrase
from contacts import notices
from contacts.channels import Channel
from contacts.models import Address, Agency, Provider, User
from contacts.notices import Addressee
from dissemination.channels import configured_channels
from dissemination.notices import post
from evaluation.models.service_notices import ServiceLetter, ServiceNotice

Step = ServiceLetter.Step


def recipients(provider: Provider) -> list[Agency]:
    """The focal points and national warning centres among its subscribers."""
    warners = Agency.objects.filter(Q(is_twfp=True) | Q(is_ntwc=True))
    return list(warners.filter(subscriptions__provider=provider))


def word(notice: ServiceNotice, step: Step) -> tuple[str, str]:
    return notices.word(f"service/{step}", _context(notice))


def send(notice: ServiceNotice, step: Step, user: User, now: datetime) -> None:
    """What the duty officer must know at once goes by SMS too."""
    agencies = recipients(notice.provider)
    mailboxes = [*_duty(agencies, Channel.EMAIL), *notices.people_of(agencies)]
    if not mailboxes and not notice.letters.exists():
        raise RuleError(
            phrase(
                "Nobody would get this notice: no focal point or national warning centre with an "
                "e-mail address subscribes to {provider}.",
                provider=notice.provider,
            )
        )
    letters = [(f"service/{step}", mailboxes + notices.secretariat())]
    if step in (Step.BEGAN, Step.ENDED) and Channel.SMS in configured_channels():
        letters.append(("service/sms", _duty(agencies, Channel.SMS)))
    for template, to in letters:
        if once := {(each.address.lower(), each.agency_id): each for each in to if each.address}:
            message = post(
                notices.compose(template, _context(notice), once.values()),
                now,
                provider=notice.provider,
                series=f"service-{notice.pk}",
            )
            notice.letters.create(step=step, message=message, created_by=user)


def _context(notice: ServiceNotice) -> dict[str, object]:
    return {"notice": notice, "provider": notice.provider}


def _duty(agencies: list[Agency], channel: Channel) -> list[Addressee]:
    addresses = Address.objects.filter(agency__in=agencies, channel=channel)
    return [Addressee(each.value, each.agency_id, channel) for each in addresses]
