"""The limits that the CTE Manual (§4.2, §4.3, §6) sets on a communication test's recipients.

They are for tests alone. An alert or an exercise goes to every address.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.db import models

from common.phrases import phrase
from contacts.channels import Channel
from contacts.models import Address, Agency


class Reason(models.TextChoices):
    HAS_FOCAL_POINT = "has_focal_point", phrase("National contact of a state with a focal point")
    AGENCY_MAILBOXES = "agency_mailboxes", phrase("Two e-mail addresses per agency")
    STATE_MAILBOXES = "state_mailboxes", phrase("Four e-mail addresses per state")
    AGENCY_FAXES = "agency_faxes", phrase("Two fax numbers per agency")
    STATE_FAXES = "state_faxes", phrase("Two fax numbers per state")


@dataclass(frozen=True)
class Limit:
    per_agency: int
    per_state: int
    agency_reason: Reason
    state_reason: Reason


LIMITS = {
    Channel.EMAIL: Limit(2, 4, Reason.AGENCY_MAILBOXES, Reason.STATE_MAILBOXES),
    Channel.FAX: Limit(2, 2, Reason.AGENCY_FAXES, Reason.STATE_FAXES),
}


@dataclass(frozen=True)
class LeftOut:
    address: Address
    reason: Reason


@dataclass(frozen=True)
class Selection:
    included: list[Address]
    left_out: list[LeftOut]


def within_limits(addresses: Iterable[Address]) -> Selection:
    """Divide addresses, given with their agencies, keeping their order. It makes no query.

    A focal point counts only if it is among them, so no state drops out of a test altogether.
    """
    addresses = list(addresses)
    groups: dict[str | int, list[Address]] = defaultdict(list)
    for address in addresses:
        # An observer or an international body is no state, and shares its places with nobody.
        state = None if address.agency.is_observer else address.agency.country_id
        groups[state or address.agency_id].append(address)
    reasons = {each.address: each.reason for group in groups.values() for each in _surplus(group)}
    return Selection(
        included=[each for each in addresses if each not in reasons],
        left_out=[LeftOut(each, reasons[each]) for each in addresses if each in reasons],
    )


def _surplus(addresses: list[Address]) -> Iterator[LeftOut]:
    has_focal_point = any(each.agency.is_twfp for each in addresses)
    by_channel = defaultdict(list)
    for address in addresses:
        agency = address.agency
        if has_focal_point and agency.is_tnc and not (agency.is_twfp or agency.is_ntwc):
            yield LeftOut(address, Reason.HAS_FOCAL_POINT)
        else:
            by_channel[address.channel].append(address)
    for channel, limit in LIMITS.items():
        yield from _beyond(limit, by_channel[channel])


def _beyond(limit: Limit, addresses: list[Address]) -> Iterator[LeftOut]:
    taken: Counter[int] = Counter()
    turns = {}
    for address in sorted(addresses, key=lambda each: (each.rank, each.pk)):
        taken[address.agency_id] += 1
        if taken[address.agency_id] > limit.per_agency:
            yield LeftOut(address, limit.agency_reason)
        else:
            turns[address] = _turn(address.agency, taken[address.agency_id])
    for address in sorted(turns, key=turns.__getitem__)[limit.per_state :]:
        yield LeftOut(address, limit.state_reason)


def _turn(agency: Agency, place: int) -> tuple[bool, int, bool, bool, str]:
    """Designated agencies come first, and each has its primary in before any has an alternate."""
    designated = agency.is_twfp or agency.is_ntwc or agency.is_tnc
    return (not designated, place, not agency.is_twfp, not agency.is_ntwc, agency.acronym)
