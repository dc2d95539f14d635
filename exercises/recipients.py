"""Who gets a test message: the list as it would be now, and as it is frozen."""

from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet

from bulletins.audience import Scope
from common import audit
from common.errors import RuleError
from common.phrases import phrase
from contacts.channels import NETWORKS, Channel
from contacts.manual_limits import LeftOut, Reason, Selection, within_limits
from contacts.models import Address, Agency, User
from dissemination.channels import configured_channels
from exercises import timeline
from exercises.models import CommunicationTest, ListedAddress, Participant
from exercises.regions import practice_of
from exercises.signals import list_frozen


@dataclass(frozen=True)
class Preview:
    listed: dict[Agency, list[ListedAddress]]  # Not saved.
    left_out: list[LeftOut]
    unreachable: list[Agency]  # With no address on the test's channels.


def channels_of(test: CommunicationTest) -> list[Channel]:
    return [channel for channel in configured_channels() if test.uses(channel)]


def invited(test: CommunicationTest) -> QuerySet[Agency]:
    subscribers = Agency.objects.filter(subscriptions__provider=test.provider_id)
    chosen = list(test.agencies.values_list("pk", flat=True))
    return (subscribers.filter(pk__in=chosen) if chosen else subscribers).select_related("country")


def preview(test: CommunicationTest) -> Preview:
    channels = channels_of(test)
    agencies = list(invited(test))
    addresses = Address.objects.filter(agency__in=agencies).select_related("agency__country")
    own = list(addresses.filter(channel__in=set(channels) - set(NETWORKS)))
    is_limited = practice_of(test.provider).limits_addresses
    selection = within_limits(own) if is_limited else Selection(included=own, left_out=[])
    rows: dict[Agency, list[ListedAddress]] = {agency: [] for agency in agencies}
    for each in selection.included:
        rows[each.agency].append(
            ListedAddress(channel=each.channel, value=each.value, rank=each.rank)
        )
    barred = {e.address.agency for e in selection.left_out if e.reason == Reason.HAS_FOCAL_POINT}
    if Channel.GTS in channels:
        centres = dict(addresses.filter(channel=Channel.GTS).values_list("agency", "value"))
        for agency in agencies:
            if (agency.has_gts or agency.pk in centres) and agency not in barred:
                centre = centres.get(agency.pk, "")
                rows[agency].append(ListedAddress(channel=Channel.GTS, value=centre, rank=1))
    limited = {each.address.agency for each in selection.left_out}
    return Preview(
        listed={agency: listed for agency, listed in rows.items() if listed},
        left_out=selection.left_out,
        unreachable=[agency for agency in agencies if not rows[agency] and agency not in limited],
    )


@transaction.atomic
def freeze(test: CommunicationTest, now: datetime) -> None:
    """Fix the list. Doing it twice changes nothing."""
    test.lock()
    if test.frozen_at is None:
        _write(test, None, now)


@transaction.atomic
def freeze_anew(test: CommunicationTest, user: User, now: datetime) -> None:
    """Let in the registry's late changes."""
    test.lock()
    if test.frozen_at is None:
        raise RuleError(phrase("The list is not frozen yet, so it still follows the registry."))
    _write(test, user, now)


def _write(test: CommunicationTest, user: User | None, now: datetime) -> None:
    if not test.is_pending:
        raise RuleError(
            phrase("This test is {now}, so its list cannot change.", now=test.state(now))
        )
    listed = preview(test).listed
    # An agency that stays keeps its row, and with it whatever the evaluation has hung on it.
    test.participants.exclude(agency__in=listed).delete()
    Participant.objects.bulk_create(
        (Participant(test=test, agency=agency) for agency in listed), ignore_conflicts=True
    )
    participants = dict(test.participants.values_list("agency", "pk"))
    for agency, rows in listed.items():
        for row in rows:
            row.participant_id = participants[agency.pk]
    frozen(test).delete()
    ListedAddress.objects.bulk_create(row for rows in listed.values() for row in rows)
    test.frozen_at = now
    test.save(update_fields=["frozen_at"])
    timeline.tick(test, timeline.StepKey.LIST_FROZEN, user, now)
    _record(test, user, "test.list_frozen", f"Agencies: {len(listed)}.")


def frozen(test: CommunicationTest) -> QuerySet[ListedAddress]:
    return ListedAddress.objects.filter(participant__test=test)


def lapsed(test: CommunicationTest) -> list[ListedAddress]:
    """Listed addresses that have since left the registry, or whose channel is no longer set up."""
    registered, channels = registered_addresses(test), channels_of(test)
    return [
        row
        for row in frozen(test).select_related("participant__agency__country")
        if row.channel not in channels or (row.channel != Channel.GTS and row.pk not in registered)
    ]


def drop_lapsed(test: CommunicationTest) -> None:
    """A withdrawn number may be someone else's by now, and must not count as a failure."""
    if rows := lapsed(test):
        frozen(test).filter(pk__in=[row.pk for row in rows]).delete()
        test.participants.filter(addresses=None).delete()
        _record(test, None, "test.addresses_dropped", ", ".join(map(str, rows)))


def registered_addresses(test: CommunicationTest) -> dict[int, Address]:
    """The registry's address for each listed one that is still there."""
    known = Address.objects.filter(agency__participations__test=test)
    by_value = {(each.agency_id, each.channel, each.value): each for each in known}
    rows = frozen(test).values_list("pk", "participant__agency", "channel", "value")
    return {row[0]: by_value[row[1:]] for row in rows if row[1:] in by_value}


def scope(test: CommunicationTest) -> Scope:
    return Scope(
        addresses=tuple(address.pk for address in registered_addresses(test).values()),
        networks=tuple(channel for channel in channels_of(test) if channel in NETWORKS),
        has_questionnaire=True,
    )


def _record(test: CommunicationTest, user: User | None, action: str, detail: str) -> None:
    audit.record(user, action, test, detail=detail, agency_id=test.provider.agency_id)
    list_frozen.send(CommunicationTest, test=test)
