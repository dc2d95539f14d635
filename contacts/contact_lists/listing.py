"""What a contact list says, whatever its layout."""

import re
from dataclasses import dataclass, field, replace

from anyascii import anyascii

from common.files import MEGABYTE
from common.phrases import Words
from common.tables.rows import Problem

MAX_BYTES = 5 * MEGABYTE
MAX_ADDRESSES = 20_000
LOWEST_RANK = 9999

INTERNATIONAL = "International"
NO_FUNCTION = "None"
FUNCTIONS = {
    "is_ntwc": "NTWC",
    "is_twfp": "TWFP",
    "is_tnc": "TNC",
    "is_civil_protection": "Civil protection",
    "is_observer": "Observer",
}
CONTACT_HEADINGS = {"name": "Name", "postal_address": "Address", "email": "E-mail", "fax": "Fax"}


@dataclass(frozen=True)
class ListedAddress:
    row: int
    channel: str
    value: str
    rank: int | None
    follows: bool = False
    """It stands after another in its cell, and so comes after it."""


@dataclass
class ListedAgency:
    row: int
    country: str | None
    label: str
    """An acronym, a name, or both, as the file has it."""
    name: str = ""
    functions: set[str] | None = None
    """Keys of ``FUNCTIONS``, or None if the file does not say."""
    has_gts: bool = False
    contact: dict[str, str] = field(default_factory=dict)
    addresses: dict[tuple[str, str], ListedAddress] = field(default_factory=dict)

    def spread_ranks(self) -> None:
        """Give each address of a shared cell a rank of its own, and move later ones down."""
        stated = [(each.rank, each) for each in self.addresses.values() if each.rank]
        last: dict[str, tuple[int, int]] = {}
        for typed, address in sorted(stated, key=lambda pair: (pair[0], pair[1].follows)):
            last_typed, rank = last.get(address.channel, (0, 0))
            if address.follows or typed != last_typed:
                rank = max(typed, rank + 1)
            last[address.channel] = typed, rank
            if rank != typed:
                self.addresses[address.channel, address.value] = replace(address, rank=rank)

    def ranked(self) -> list[tuple[ListedAddress, int]]:
        """An address with no rank of its own follows the others of its channel."""
        last: dict[str, int] = {}
        for address in self.addresses.values():
            last[address.channel] = max(last.get(address.channel, 0), address.rank or 0)
        ranked = []
        for address in self.addresses.values():
            last[address.channel] += address.rank is None
            ranked.append((address, address.rank or last[address.channel]))
        return ranked


@dataclass(frozen=True)
class ContactList:
    agencies: list[ListedAgency]
    problems: list[Problem]
    """Each of these stops an import."""
    notes: list[Words]


def plain(text: str) -> str:
    """A name as it is compared: without case, accents or punctuation."""
    return " ".join(re.findall(r"[a-z0-9]+", anyascii(text).lower()))
