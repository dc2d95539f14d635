"""The invitation and the reminders. They go only to agencies that owe an answer."""

from datetime import datetime, timedelta
from enum import IntEnum

from django.db import transaction

from contacts import notices
from contacts.channels import Channel
from contacts.models import Agency, Role
from contacts.notices import Addressee
from evaluation.models import Answer, Round
from evaluation.questionnaires.links import link_path

NOTICE = timedelta(days=2)
GRACE = timedelta(days=1)
STALE = timedelta(days=7)


class Letter(IntEnum):
    INVITATION = 1
    REMINDER = 2
    OVERDUE = 3


def letter_due(asking: Round, now: datetime) -> Letter | None:
    """Only the one that is true now, so that none is caught up on after downtime."""
    if now < asking.opened_at:
        return None
    if now < asking.due_at:
        notice = min(NOTICE, (asking.due_at - asking.opened_at) / 2)
        return Letter.REMINDER if now >= asking.due_at - notice else Letter.INVITATION
    return Letter.OVERDUE if GRACE <= now - asking.due_at < STALE else None


def send_due(now: datetime) -> None:
    for asking in Round.objects.filter(closes_at__gt=now, due_at__gt=now - STALE):
        if letter := letter_due(asking, now):
            waiting = asking.answers.owed().filter(last_letter__lt=letter)
            for answer in waiting.select_related("agency__country"):
                _send(answer, letter)


@transaction.atomic
def _send(answer: Answer, letter: Letter) -> None:
    unsent = Answer.objects.owed().filter(pk=answer.pk, last_letter__lt=letter)
    if unsent.update(last_letter=letter):
        context = {
            "answer": answer,
            "round": answer.round,
            "path": link_path(answer),
            "is_reminder": letter is Letter.REMINDER and answer.last_letter > 0,
            "is_overdue": letter is Letter.OVERDUE,
        }
        notices.send("questionnaire", context, _respondents(answer.agency))


def _respondents(agency: Agency) -> list[Addressee]:
    """The link lets its holder answer, which a viewer may not."""
    viewers = set(agency.people.filter(role=Role.VIEWER).values_list("email", flat=True))
    people = [each for each in notices.people_of([agency]) if each.address.lower() not in viewers]
    duty = agency.addresses.filter(channel=Channel.EMAIL, rank=1)
    return people or [Addressee(address.value, agency.pk) for address in duty]
