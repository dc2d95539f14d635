"""Takes the portal's own use cases through the year. Only the outside world is made up."""

from collections import Counter, defaultdict
from contextlib import AbstractContextManager
from datetime import datetime, timedelta
from random import Random

import time_machine
from django.db import transaction
from django.db.models import F

from contacts.channels import Channel
from contacts.models import Provider, User
from dissemination.models import Acknowledgement, Attempt, Delivery, State
from evaluation.cte_forms.submitting import answer_as_prefilled
from evaluation.questionnaires.values import Meaning
from evaluation.reports import review
from evaluation.reports.cte.subject import write
from evaluation.reports.review import Action
from exercises import launching, planning, scheduling
from exercises.models import CommunicationTest
from twp_portal.demo.past_year import chance, tables

WEEK = timedelta(weeks=1)
REPORTED_MONTH = 3  # How many months ago the enlarged test was held.
TROUBLE = 0.6


@transaction.atomic
def play(now: datetime) -> None:
    operator, secretariat = (
        User.objects.get(username=name) for name in ("operator", "secretariat")
    )
    provider = Provider.objects.get(agency__people=operator)
    dice = Random(2012)
    for months_ago in range(12, 0, -1):
        year, month = divmod(now.year * 12 + now.month - 1 - months_ago, 12)
        ts0 = now.replace(year, month + 1, 12, 10, 30, 0, 0)
        if months_ago == REPORTED_MONTH:
            test = _announced(operator, provider, ts0, CommunicationTest.Origin.SIMULATED)
            _hold(test, operator, dice)
            _publish(test, operator, secretariat)
        else:
            tables.import_simulated(operator, provider, ts0, dice, trouble=0.2 + months_ago / 15)
    _announced(
        operator, provider, now.replace(second=0, microsecond=0), CommunicationTest.Origin.PORTAL
    )
    # The year's letters count as sent, so that they do not go out now.
    Delivery.objects.open().update(state=State.SENT, attempts=1, sent_at=F("queued_at"))


def _at(moment: datetime) -> AbstractContextManager[object]:
    return time_machine.travel(moment, tick=False)


def _announced(user: User, provider: Provider, moment: datetime, origin: str) -> CommunicationTest:
    with _at(moment - 5 * WEEK):
        test = planning.plan(
            user,
            provider=provider,
            kind=CommunicationTest.Kind.ENLARGED,
            title=f"Enlarged test, {moment:%B %Y}",
            scheduled_at=moment,
            origin=origin,
        )
    for weeks_before in (4, 1):
        with _at(then := moment - weeks_before * WEEK):
            scheduling.advance(test, then)
    return test


def _hold(test: CommunicationTest, operator: User, dice: Random) -> None:
    ts0 = test.scheduled_at
    with _at(ts0):
        launching.launch(test, operator, ts0)
    arrivals = _deliver(test, dice)
    for participant in test.participants.select_related("agency"):
        agency, delay = participant.agency, chance.answers_after(dice, TROUBLE)
        if delay is None:
            continue
        own = arrivals[agency.pk]
        if participant.addresses.filter(channel=Channel.GTS).exists():
            own[Channel.GTS] = chance.fate(dice, Channel.GTS, 0, ts0, TROUBLE).received_at
        receptions: dict[str, dict[str, Meaning]] = {
            place: {"received": True, "received_at": time} if time else {"received": False}
            for place, time in own.items()
        }
        if first := min(filter(None, own.values()), default=None):
            read_at = first + timedelta(seconds=dice.randint(20, 240))
            Acknowledgement.objects.create(
                message=Delivery.objects.filter(message__bulletin=test.bulletin)[0].message,
                agency=agency,
                created_at=read_at,
            )
        with _at(ts0 + delay):
            answer_as_prefilled(
                test,
                agency,
                None,
                ts0 + delay,
                receptions=receptions,
                understood=True,
                computers_synchronised=chance.synchronised(dice, TROUBLE),
                fax_synchronised=chance.synchronised(dice, 1),
            )
    with _at(then := ts0 + WEEK / 7):
        answer_as_prefilled(test, test.provider.agency, operator, then)


def _deliver(test: CommunicationTest, dice: Random) -> dict[int, dict[str, datetime | None]]:
    """Write the ledger as a dispatcher would. Returns when each agency's addresses got it."""
    arrivals: dict[int, dict[str, datetime | None]] = defaultdict(dict)
    positions: Counter[str] = Counter()
    for delivery in Delivery.objects.filter(message__bulletin=test.bulletin).order_by("pk"):
        channel = delivery.channel
        fate = chance.fate(dice, channel, positions[channel], test.scheduled_at, TROUBLE)
        positions[channel] += 1
        lasts = chance.CALL * 0.8 if channel == Channel.FAX else timedelta(seconds=0.1)
        for before_last in reversed(range(fate.attempts)):
            started_at = fate.sent_at - 4 * chance.CALL * before_last
            worked = fate.is_sent and not before_last
            delivery.log.create(
                started_at=started_at,
                finished_at=started_at + lasts,
                outcome=Attempt.Outcome.SENT if worked else Attempt.Outcome.TEMPORARY,
                detail="Simulated" if worked else "No answer (simulated)",
            )
        delivery.state = State.SENT if fate.is_sent else State.FAILED
        delivery.attempts, delivery.claimed_at = fate.attempts, fate.sent_at
        delivery.sent_at = fate.sent_at + lasts if fate.is_sent else None
        delivery.problem = "" if fate.is_sent else "No answer (simulated)"
        delivery.save()
        if delivery.agency_id:
            arrivals[delivery.agency_id][delivery.address] = fate.received_at
    return arrivals


def _publish(test: CommunicationTest, operator: User, secretariat: User) -> None:
    with _at(then := test.scheduled_at + 2 * WEEK):
        version = write(test, operator, then)
    steps = [
        (operator, Action.SUBMIT),
        (secretariat, Action.APPROVE),
        (secretariat, Action.PUBLISH),
    ]
    for user, action in steps:
        with _at(then := then + WEEK):
            review.act(version, user, action, then)
