"""Every participant reads the report, and few agencies let others see their addresses."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from contacts.channels import NETWORKS, rank_label
from evaluation.figures.tree import Results

_MAILBOX = r"(?<![\w.+-])[\w.+'-]{1,64}@[\w-]+(?:\.[\w-]+)+"
_NUMBER = r"(?<![\w:.-])(?:\+|00(?=[ ]?[1-9]))\d?(?:[ ().-]{0,2}\d){7,15}"
_DETAIL = re.compile(f"{_MAILBOX}|{_NUMBER}")
_SHORTEST = 8  # Shorter "addresses" are GTS centres, which are public and look like words.


@dataclass(frozen=True)
class Screen:
    """Finds any mailbox or international number, and the listed addresses in any form."""

    listed: Collection[str]
    public: Collection[str]  # The provider's own, which every recipient was given.

    def find(self, text: str) -> list[str]:
        allowed = {_bare(each) for each in self.public}
        found = _DETAIL.findall(text)
        found += [each for each in self.listed if len(each) >= _SHORTEST and each in text]
        return [each for each in found if _bare(each) not in allowed]

    def cover(self, text: str) -> str:
        for detail in sorted(self.find(text), key=len, reverse=True):
            text = text.replace(detail, "[withheld]")
        return text


def without_addresses(
    results: Results, ranks: Mapping[tuple[int | None, str, str], int]
) -> Results:
    """An address becomes its rank. A server's own words go too, since they tend to quote it."""
    seen: Counter[object] = Counter()
    rows = []
    for row in results.rows:
        seen[row.party, row.channel] += 1
        if row.channel in NETWORKS:
            name = "Network"
        elif rank := ranks.get((row.agency_id, row.channel, row.address)):
            name = str(rank_label(rank))
        else:
            name = f"No. {seen[row.party, row.channel]}"  # An imported table gives no ranks.
        rows.append(replace(row, address=name, problem=""))
    return replace(results, rows=tuple(rows))


def _bare(detail: str) -> str:
    return detail.lower() if "@" in detail else re.sub(r"\D", "", detail).removeprefix("00")
