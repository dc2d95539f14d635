"""Fits a file's addresses in among those that an agency has on one channel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from contacts.channels import Channel
from contacts.contact_lists.listing import ListedAddress
from contacts.models import Address, Agency


@dataclass
class Placed:
    """An address, unsaved, with the rank that it will have."""

    address: Address
    old_rank: int | None
    is_listed: bool
    needs_saving: bool = False

    @property
    def is_new(self) -> bool:
        return self.old_rank is None

    @property
    def is_moved(self) -> bool:
        return not self.is_new and self.old_rank != self.address.rank


def place(agency: Agency, held: Sequence[Address], listed: Sequence[ListedAddress]) -> list[Placed]:
    """``held`` is in order of rank. None of it is dropped."""
    kept = [Placed(address, address.rank, is_listed=False) for address in held]
    stated, unranked = [], []
    for entry, known in _matches(listed, kept):
        placed = known or Placed(
            Address(agency=agency, channel=entry.channel, value=entry.value), None, is_listed=True
        )
        placed.is_listed = True
        if entry.rank:
            placed.address.rank = entry.rank
            stated.append(placed)
        elif placed.is_new:
            unranked.append(placed)

    settled = {id(placed) for placed in stated}
    others = [placed for placed in kept if id(placed) not in settled]
    _move_down(others, stated)
    last = max((placed.address.rank for placed in stated + others), default=0)
    for rank, placed in enumerate(unranked, start=last + 1):
        placed.address.rank = rank

    result = sorted(stated + others + unranked, key=lambda placed: placed.address.rank)
    if any(placed.is_new or placed.is_moved for placed in result):
        # The agency's form ranks its lines by preference, so the two must keep one order.
        preferences = sorted(placed.address.preference for placed in result)
        for placed, preference in zip(result, preferences, strict=True):
            placed.needs_saving = placed.is_moved or placed.address.preference != preference
            placed.address.preference = preference
    return result


def _matches(
    listed: Sequence[ListedAddress], kept: Sequence[Placed]
) -> Iterator[tuple[ListedAddress, Placed | None]]:
    """A mailbox in other capitals is the same mailbox, and must not get each message twice."""
    exact = {placed.address.value: placed for placed in kept}
    values = {entry.value for entry in listed}
    loose = {
        value.lower(): placed
        for value, placed in exact.items()
        if value not in values and placed.address.channel == Channel.EMAIL
    }
    for entry in listed:
        yield entry, exact.get(entry.value) or loose.pop(entry.value.lower(), None)


def _move_down(others: Sequence[Placed], stated: Sequence[Placed]) -> None:
    claimed = {placed.address.rank for placed in stated}
    newly_claimed = {each.address.rank for each in stated if each.is_new or each.is_moved}
    floor = 0
    for placed in others:
        if placed.address.rank in newly_claimed or placed.address.rank <= floor:
            floor = max(placed.address.rank, floor + 1)
            while floor in claimed:
                floor += 1
            placed.address.rank = floor
