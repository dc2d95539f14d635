"""Waking the duty operator by SMS and mail, and again while nobody answers."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.models import Alarm, Event, WatchProcedure
from common.modes import Mode
from common.plain_text import plain
from contacts import notices
from contacts.channels import Channel
from contacts.models import Provider, Role, User
from contacts.notices import Addressee, Notice
from dissemination.channels import configured_channels
from dissemination.channels.sms import gsm7
from dissemination.notices import post

MOST_PAGES = 10
LIFETIME = timedelta(hours=1)
TEMPLATES = {Channel.SMS: "alarm_sms", Channel.EMAIL: "alarm"}


def page_due(now: datetime) -> None:
    for pk in Alarm.objects.sounding().filter(page_at__lte=now).values_list("pk", flat=True):
        page(pk)


@transaction.atomic
def page(pk: int) -> None:
    now = timezone.now()
    alarm = Alarm.objects.sounding().filter(pk=pk, page_at__lte=now).first()
    if alarm is None:
        return
    event, number = alarm.event, alarm.pages + 1
    again = now + timedelta(minutes=WatchProcedure.objects.of(event.provider).page_minutes)
    # Of two schedulers, only one finds the count as it was.
    unpaged = Alarm.objects.filter(pk=pk, pages=alarm.pages)
    if not unpaged.update(pages=number, page_at=again if number < MOST_PAGES else None):
        return
    context = {"alarm": alarm, "event": event, "solution": alarm.solution, "number": number}
    reached = send(event, TEMPLATES, context, now, series=f"alarm-{pk}", escalated=number > 1)
    audit_trail.record(None, "alarm.paged", event, f"Page {number} to {reached}")


def send(
    event: Event,
    templates: Mapping[Channel, str],
    context: Mapping[str, object],
    now: datetime,
    *,
    series: str,
    escalated: bool,
) -> str:
    """Queue one page to the event's provider, and say whom it goes to."""
    everyone = addressees(event.provider, escalated=escalated)
    for channel, template in templates.items():
        if to := tuple(each for each in everyone if each.channel == channel):
            subject, text = notices.word(template, dict(context))
            post(
                Notice(
                    subject=subject,
                    text=_one_sms(text) if channel == Channel.SMS else text,
                    addressees=to,
                ),
                now,
                provider=event.provider,
                series=series,
                urgency=Mode(event.mode),
                expires_at=now + LIFETIME,
            )
    return ", ".join(each.address for each in everyone) or "nobody: there is no address"


def addressees(provider: Provider, *, escalated: bool) -> list[Addressee]:
    """The provider's duty addresses and, failing those, each operator's own mailbox."""
    agency = provider.agency
    channels = [channel for channel in TEMPLATES if channel in configured_channels()]
    found = [
        Addressee(address.value, agency.pk, Channel(address.channel))
        for address in agency.addresses.filter(channel__in=channels)
    ]
    if (escalated or not found) and Channel.EMAIL in channels:
        operators = User.objects.filter(agency=agency, role=Role.OPERATOR, is_active=True)
        found += [Addressee(user.email, agency.pk) for user in operators.exclude(email="")]
    return list({each.address.lower(): each for each in found}.values())


def _one_sms(text: str) -> str:
    return "".join(c for c in plain(text) if gsm7.fits(c) and gsm7.septets(c) == 1)[: gsm7.LIMIT]
