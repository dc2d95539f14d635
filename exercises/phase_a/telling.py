"""The messages of a run that are not bulletins: its start, suspension and end, and injects."""

import re
import textwrap
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from common.modes import Mode
from common.plain_text import plain
from contacts.channels import Channel
from contacts.models import Address, Agency
from contacts.notices import Addressee, compose
from dissemination.channels import configured_channels
from dissemination.channels.contract import Sender
from dissemination.channels.sms import gsm7
from dissemination.models import Message
from dissemination.notices import recipients_of, translations_of
from dissemination.queueing import Recipient, enqueue
from exercises.applications import participants
from exercises.models.schedules import Run, Step

State = Run.State

# Not by fax: a page in flight would keep a real alert off the line.
CHANNELS = (Channel.EMAIL, Channel.SMS)
SMS = "*TEST*TSUNAMI EXERCISE MSG;{}*TEST*"  # The marks of the Manual's §3.3.

# By what participants last heard, and what holds now. A pause or a hold shows on their home page.
NEWS = {
    ("", State.RUNNING): "started",
    (State.RUNNING, State.SUSPENDED): "suspended",
    (State.SUSPENDED, State.RUNNING): "resumed",
    (State.RUNNING, State.ENDED): "ended",
    (State.SUSPENDED, State.ENDED): "ended",
}


def catch_up(run: Run, now: datetime) -> None:
    """Tell the participants of a locked run's state, unless they know it."""
    if news := NEWS.get((run.announced, State(run.state))):
        recipients = _addresses(run.recipients.all()) + participants.guests(run.scenario)
        _post(run, news, recipients, now)
        run.announced = run.state
        run.save(update_fields=["announced"])


def inject(step: Step, now: datetime) -> Message:
    run = step.run
    if step.addressees.exists():
        recipients = _addresses(run.recipients.filter(pk__in=step.addressees.all()))
    else:
        recipients = _addresses(run.recipients.all()) + participants.guests(run.scenario)
    return _post(run, "inject", recipients, now, step)


def sms(text: str) -> str:
    """One SMS, marked at both ends however long the text is."""
    safe = re.sub(r"[^A-Z0-9.,:'()/?+-]", " ", plain(text))
    return SMS.format(textwrap.shorten(safe, gsm7.LIMIT - len(SMS.format("")), placeholder="..."))


def _post(
    run: Run, name: str, recipients: list[Recipient], now: datetime, step: Step | None = None
) -> Message:
    provider, scenario = run.provider, run.scenario
    context = {"run": run, "step": step, "scenario": scenario, "exercise": scenario.exercise}
    channels = set(configured_channels()) & set(CHANNELS)
    recipients = [each for each in recipients if each.channel in channels]
    # The SMS has the Manual's marks around it, and so is English like an exercise's bulletins.
    mailed = [each for each in recipients if each.channel == Channel.EMAIL]
    to = [Addressee(each.address, each.agency_id) for each in mailed]
    notice = compose(f"phase_a/{name}", context, to)
    languages = dict(zip(mailed, (each.language for each in recipients_of(notice)), strict=True))
    return enqueue(
        mode=Mode.EXERCISE,
        agency=provider.agency,
        sender=Sender(
            name=provider.agency.name, email=provider.sender_email, reply_to=provider.reply_email
        ),
        series=f"{run.series}-inject-{step.pk}" if step else run.news_series,
        subject=notice.subject,
        text=notice.text,
        renditions={Channel.EMAIL: [notice.text], Channel.SMS: [sms(notice.subject)]},
        translations=translations_of(notice),
        recipients=[replace(each, language=languages.get(each, "")) for each in recipients],
        now=now,
        asks_acknowledgement=step is not None,
    )


def _addresses(agencies: Iterable[Agency]) -> list[Recipient]:
    rows = Address.objects.filter(agency__in=agencies, channel__in=CHANNELS).order_by("rank", "pk")
    return [
        Recipient(
            channel=Channel(row.channel), address=row.value, agency_id=row.agency_id, rank=row.rank
        )
        for row in rows
    ]
