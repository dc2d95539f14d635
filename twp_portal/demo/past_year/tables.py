"""The earlier tests of the year come in as tables, as a centre's own past tests would."""

from collections import Counter
from datetime import datetime
from random import Random

from common.tables.writing import Format, Sheet, write_tables
from contacts.channels import Channel
from contacts.manual_limits import within_limits
from contacts.models import Address, Provider, User
from evaluation.figures.imported.importing import PastTest, import_test
from exercises.models import CommunicationTest
from twp_portal.demo.past_year import chance

HEADER = [
    "country",
    "agency",
    "channel",
    "address",
    "attempts",
    "sent",
    "received",
    "replied",
    "synchronised",
]


def import_simulated(
    user: User, provider: Provider, ts0: datetime, dice: Random, trouble: float
) -> None:
    addresses = Address.objects.filter(
        agency__subscriptions__provider=provider, channel__in=chance.TYPICAL_SECONDS
    ).select_related("agency")
    listed = sorted(within_limits(addresses).included, key=lambda address: address.rank)
    replies = {
        agency_id: (chance.answers_after(dice, trouble), chance.synchronised(dice, trouble))
        for agency_id in sorted({address.agency_id for address in listed})
    }
    positions: Counter[str] = Counter()
    rows = [HEADER]
    for address in listed:
        fate = chance.fate(dice, address.channel, positions[address.channel], ts0, trouble)
        positions[address.channel] += address.channel != Channel.GTS
        delay, synchronised = replies[address.agency_id]
        received = f"{fate.received_at:%H:%M:%S}" if fate.received_at else "not received"
        rows.append(
            [
                *(address.agency.country_id or "", address.agency.acronym),
                *(address.channel, address.value, str(fate.attempts)),
                f"{fate.sent_at:%H:%M:%S}" if fate.is_sent else "failed",
                *([received, f"{ts0 + delay:%Y-%m-%d %H:%M}", synchronised] if delay else [""] * 3),
            ]
        )
    past = PastTest(
        provider=provider,
        title=f"Monthly test, {ts0:%B %Y}",
        kind=CommunicationTest.Kind.ROUTINE,
        ts0=ts0,
        table=write_tables([Sheet("Receipts", rows)], Format.CSV),
    )
    test = import_test(user, past, ts0)
    CommunicationTest.objects.filter(pk=test.pk).update(origin=CommunicationTest.Origin.SIMULATED)
