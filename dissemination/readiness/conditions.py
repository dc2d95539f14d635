"""The condition of each address, read from the ledger so that it cannot disagree with it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db import models
from django.db.models import Max, Min, Q, QuerySet
from django.db.models.functions import Coalesce

from common.phrases import phrase
from contacts.models import Address, Agency
from contacts.proving.addresses import TEMPLATES
from contacts.proving.reviews import stale_before
from dissemination.dropping import NOT_SENT
from dissemination.models import Delivery, Message, State
from dissemination.models.ledger import OPEN_STATES, SENT_STATES

KEY = ("agency", "channel", "address")


class Condition(models.TextChoices):
    CONFIRMED = "confirmed", phrase("Confirmed")
    UNCONFIRMED = "unconfirmed", phrase("Unconfirmed")
    WORKING = "working", phrase("Working")
    FAILING = "failing", phrase("Failing")
    STALE = "stale", phrase("Stale")


@dataclass(frozen=True)
class Failure:
    time: datetime
    problem: str
    is_final: bool


@dataclass(frozen=True)
class Standing:
    address: Address
    condition: Condition
    good_at: datetime | None  # When it last took a message or was confirmed.
    failures: Sequence[Failure]  # Since then, oldest first.

    @property
    def has_failed_for_good(self) -> bool:
        return self.condition == Condition.FAILING and any(each.is_final for each in self.failures)


def of_agency(agency: Agency, now: datetime) -> list[Standing]:
    """From the agency's whole past, which tells since when an address has failed."""
    return _standings(agency.addresses.all(), agency.deliveries.all(), now)


def of_agencies(agencies: QuerySet[Agency], now: datetime) -> list[Standing]:
    """From the messages recent enough to decide a condition, however long the ledger is."""
    recent = Message.objects.filter(created_at__gte=stale_before(now))
    owners, addresses = agencies.in_bulk(), list(Address.objects.filter(agency__in=agencies))
    for address in addresses:
        address.agency = owners[address.agency_id]  # One instance for all of its addresses.
    ledger = Delivery.objects.none()
    if first := recent.aggregate(first=Min("pk"))["first"]:
        ledger = Delivery.objects.filter(agency__in=owners, message__gte=first)
    return _standings(addresses, ledger, now)


def judge(
    address: Address, sent_at: datetime | None, failures: Iterable[Failure], stale: datetime
) -> Standing:
    needs_own_proof = address.channel in TEMPLATES
    proved_at = _latest(sent_at, address.confirmed_at)
    # Where no link can be sent, the agency's word counts, but never against a failure.
    good_at = proved_at if needs_own_proof else _latest(proved_at, address.agency.confirmed_at)
    failures = [each for each in failures if proved_at is None or each.time > proved_at]
    if failures and failures[-1].time >= stale:
        return Standing(address, Condition.FAILING, proved_at, failures)
    if good_at is None or (needs_own_proof and address.confirmed_at is None):
        condition = Condition.UNCONFIRMED
    elif good_at < stale:
        condition = Condition.STALE
    else:
        condition = Condition.WORKING if good_at == sent_at else Condition.CONFIRMED
    return Standing(address, condition, good_at, [])


def _standings(
    addresses: Iterable[Address], ledger: QuerySet[Delivery], now: datetime
) -> list[Standing]:
    sent = ledger.filter(state__in=SENT_STATES).values_list(*KEY).annotate(Max("sent_at"))
    sent_at = {row[:3]: row[3] for row in sent}
    failed = (
        ledger.filter(Q(state=State.FAILED) | Q(state__in=OPEN_STATES) & ~Q(problem=""))
        .exclude(problem__startswith=NOT_SENT)
        .annotate(time=Coalesce("claimed_at", "queued_at"))
        .order_by("time")
    )
    failures = defaultdict(list)
    for *key, time, problem, state in failed.values_list(*KEY, "time", "problem", "state"):
        failures[tuple(key)].append(Failure(time, problem, state == State.FAILED))
    keyed = ((each, (each.agency_id, each.channel, each.value)) for each in addresses)
    stale = stale_before(now)
    return [judge(each, sent_at.get(key), failures[key], stale) for each, key in keyed]


def _latest(*times: datetime | None) -> datetime | None:
    return max(filter(None, times), default=None)
