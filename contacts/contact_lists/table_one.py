"""Finds the columns of Table 1 of the NEAMTWS communication test manual, however it is headed."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from common.tables import Row, Table
from common.tables.rows import Record
from common.tables.sources import ROWS_ABOVE_HEADER, table_under
from contacts.channels import Channel
from contacts.contact_lists.cells import ALTERNATE, PRIMARY, channel_named, names_a_mobile
from contacts.contact_lists.listing import plain

_AGENCY = r"(institutes?|institutions?|agency|agencies|organi[sz]ations?|acronym)"
_COUNTRY = r"(country|countries|member state|state)"
# The first that fits a whole heading is taken.
_HEADINGS = {
    "both": rf"{_COUNTRY} (and )?{_AGENCY}|{_AGENCY} (and )?{_COUNTRY}",
    "country": rf"{_COUNTRY}( name| code)?",
    "agency": rf"{_AGENCY}( acronym)?|twfp|twfp tnc",
    "agency_name": rf"full name|{_AGENCY} name|name of (the )?{_AGENCY}",
    "functions": r"functions?|roles?",
    "contact_name": r"(twfp )?(contact )?(name|person|officer)|contact",
    "contact_postal_address": r"(twfp )?(contact )?(postal |mailing |street )?address",
    "contact_email": r"(twfp )?(contact )?e ?mail( address)?",
    "contact_fax": r"(twfp )?(contact )?(tele)?fax( number| no)?",
}
_LONGEST_HEADING = 60
_OFFICER = re.compile(rf"{_HEADINGS['contact_name']}|.*\b(contact (info\w*|details)|officer)")
_ALL_HOURS = re.compile(r"\b(24 ?(h|hrs?|hours?)( 7)?|24( | ?x ?)7|h ?24|7 24)\b")
_FILLER = re.compile(r"e|duty|messages?|numbers?|no|address(es)?|has|connection|web|hooks?|wis|2")


def find(records: Iterator[Record]) -> Table | None:
    """An address column has a key like "fax 2 7": its channel, its rank and its position."""
    for above, record, lower in _candidates(records):
        if any(_is_ranked(heading) for heading in lower):
            header = _header(above, record, lower)
            if address_columns(header):
                _refuse_unplaced(header, lower)
                return _with_names(table_under(header, records, above, record))
    return None


def find_unranked(records: Iterator[Record]) -> Table | None:
    """One column for each channel. Try it last, since Table 1's upper row looks the same."""
    for above, record, lower in _candidates(records):
        if {"both", "country"} & set(map(_key, lower)) and any(map(_is_bare, lower)):
            header = _header(above, record, lower)
            for key in ("contact_email", "contact_fax"):
                if (n := header.positions.get(key)) is not None and _is_bare(lower[n]):
                    raise InputError(
                        phrase(
                            "The column {n} on line {line} could be the officer's own or the duty "
                            "desk's. Put “Contact” or “Duty” before it.",
                            n=quoted(header.at(n)),
                            line=header.line,
                        )
                    )
            if address_columns(header):
                return _with_names(table_under(header, records, above, record))
    return None


def address_columns(header: Row) -> list[tuple[Channel, int, int]]:
    keys = (key.split() for key in header.positions if " " in key)
    return [(Channel(channel), int(rank), int(position)) for channel, rank, position in keys]


def _candidates(records: Iterator[Record]) -> Iterator[tuple[Record, Record, list[str]]]:
    """Rows that could be a header, each after the row above it and with its headings."""
    above = Record(0, ())
    for record in islice(records, ROWS_ABOVE_HEADER):
        # The plain table has the words "primary" and "fax" too, but beside its addresses.
        has_address = any(re.search(r"@|\d{5}|\d[\d ]{7}", cell) for cell in record.cells)
        if sum(map(bool, record.cells)) > 1 and not has_address:
            yield above, record, [_heading(cell) for cell in record.cells]
        above = record


def _heading(cell: str) -> str:
    """The 24/7 of "Phone (24/7)" is no rank: it says that the number is the duty desk's."""
    words, is_duty = _ALL_HOURS.subn("", plain(cell[:_LONGEST_HEADING]))
    return plain(f"duty {words}" if is_duty and channel_named(words) else words)


def _key(heading: str) -> str:
    return next((key for key, pattern in _HEADINGS.items() if re.fullmatch(pattern, heading)), "")


def _is_bare(heading: str) -> bool:
    """It names a channel and no more, as "Fax number" does and "Fax tested" does not."""
    return bool(channel_named(heading)) and all(
        channel_named(word) or _FILLER.fullmatch(word) for word in heading.split()
    )


def _is_ranked(heading: str) -> bool:
    return bool(PRIMARY.search(heading) or ALTERNATE.search(heading) or _number(heading))


def _number(heading: str) -> int:
    """The 2 of "Fax 2"."""
    number = re.search(r"(?<!wis)(?<!wis )(?<!\d)\d{1,2}$", heading)
    return int(number[0]) if number and channel_named(heading) else 0


def _header(above: Record, record: Record, lower: list[str]) -> Row:
    width = max(len(above.cells), len(lower))
    lower = lower + [""] * (width - len(lower))
    # One cell alone is a title, unless it heads the only channel.
    is_title = sum(map(bool, above.cells)) < 2 and bool(above.at(0))
    upper = ["" if is_title else _heading(above.at(n)) for n in range(width)]
    positions: dict[str, int] = {}
    ranks: Counter[Channel] = Counter()
    for n, channel in enumerate(_channels(upper, lower)):
        heading = lower[n] or upper[n]
        key = _key(heading)
        if channel:
            ranks[channel] = _rank(heading, ranks[channel])
            key = f"{channel} {ranks[channel]} {n}"
        if key in positions:
            raise InputError(
                phrase(
                    "The header on line {line} has the column {n} twice. Remove or rename one.",
                    line=record.line,
                    n=quoted(record.at(n) or above.at(n)),
                )
            )
        if key:
            positions[key] = n
    cells = tuple(record.at(n) or (upper[n] and above.at(n)) for n in range(width))
    return Row(record.line, cells, positions)


def _channels(upper: Sequence[str], lower: Sequence[str]) -> Iterator[Channel | None]:
    """For each column, the channel whose addresses for bulletins it holds."""
    groups = _groups(upper, lower)
    has_officer = any(_OFFICER.fullmatch(heading) for heading in (*upper, *lower))
    with_primary = {
        channel_named(heading) or group
        for heading, group in zip(lower, groups, strict=True)
        if PRIMARY.search(heading) or _number(heading) == 1 or heading.startswith("duty ")
    }
    for n, group in enumerate(groups):
        heading = lower[n] or upper[n]
        is_mobile = names_a_mobile(heading)
        named = group if is_mobile and group == Channel.VOICE else channel_named(heading)
        if _is_ranked(heading):
            yield named or group
        elif _is_bare(heading) and heading.startswith("duty "):
            yield named
        elif _key(heading) or named == Channel.VOICE or is_mobile:
            # An officer's own e-mail, fax and telephones must never be taken for the duty desk's.
            is_grouped = named == group and heading != upper[n]
            is_alone = _is_bare(heading) and not has_officer and named not in with_primary
            yield named if is_grouped or is_alone else None
        else:
            yield named if named == group or _is_bare(heading) else None


def _refuse_unplaced(header: Row, lower: Sequence[str]) -> None:
    """Once columns are moved or deleted, a fax number could pass for a voice number."""
    placed = {position for _, _, position in address_columns(header)}
    for n, heading in enumerate(lower):
        if (PRIMARY.fullmatch(heading) or ALTERNATE.fullmatch(heading)) and n not in placed:
            raise InputError(
                phrase(
                    "Column {n} is headed {n2} on line {line}, but no channel stands above it. "
                    "Head it like “Fax alternate”.",
                    n=n + 1,
                    n2=quoted(header.at(n)),
                    line=header.line,
                )
            )


def _groups(upper: Sequence[str], lower: Sequence[str]) -> list[Channel | None]:
    """The channel that the upper row gives to each column."""
    starts = {n: channel_named(heading) for n, heading in enumerate(upper) if heading}
    channels = [channel for channel in starts.values() if channel]
    primaries = [n for n, heading in enumerate(lower) if PRIMARY.search(heading)]
    # A table pasted from a document has its spanning headings in order, but out of place.
    if len(channels) == len(primaries) and not all(starts.get(n) for n in primaries):
        starts = dict(zip(primaries, channels, strict=True))
    groups: list[Channel | None] = []
    for n in range(len(lower)):
        groups.append(starts.get(n, groups[-1] if groups else None))
    return groups


def _rank(heading: str, previous: int) -> int:
    if PRIMARY.search(heading):
        return 1
    if alternate := ALTERNATE.search(heading):
        return int(alternate[2]) + 1 if alternate[2] else max(previous, 1) + 1
    return _number(heading) or previous + 1


def _with_names(table: Table) -> Table:
    """Settle where country and institute stand. The manual gives their columns no heading."""
    positions = table.header.positions  # Every row shares it.
    unheaded = [
        n
        for n in range(max(positions.values()))
        if not table.header.at(n) and any(re.search(r"[^\W\d]", row.at(n)) for row in table.rows)
    ]
    if "agency" not in positions and "agency_name" in positions and len(unheaded) < 2:
        positions["agency"] = positions.pop("agency_name")
    if "both" in positions:
        positions["country"] = positions.pop("both")
    for key in ("country", "agency"):
        if key not in positions and unheaded:
            positions[key] = unheaded.pop(0)
    found = [key for key in ("country", "agency") if key in positions]
    if not found:
        raise InputError(
            phrase(
                "The header on line {line} has no column for the country and institute.",
                line=table.header.line,
            )
        )
    if len(found) == 1:
        positions["both"] = positions.pop(found[0])
    return table
