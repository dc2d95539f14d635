"""A civil protection list, from a table or from typed cells."""

from dataclasses import dataclass

from bulletins.models.forwarding import CHANNELS
from common.errors import InputError
from common.numbers import quoted
from common.phrases import joined, phrase
from common.tables import Column, Row, read_table
from contacts.channels import Channel
from contacts.contact_lists.cells import parse_address, split_addresses

MOST_CONTACTS = 500
MOST_PER_CHANNEL = 5
LONGEST_NAME = 200
PROBLEMS_SHOWN = 10
COLUMNS = [
    Column(
        "name",
        ("agency", "organisation", "organization", "authority", "institution", "contact"),
        required=True,
    ),
    Column("email", ("mail", "email address", "emails")),
    Column("sms", ("mobile", "mobile phone", "mobile number", "sms number", "cell", "gsm")),
    Column("fax", ("fax number", "telefax")),
]


@dataclass(frozen=True)
class Entry:
    name: str
    addresses: dict[str, list[str]]


def read_addresses(channel: Channel, cell: str, country: str | None) -> list[str]:
    typed = split_addresses(channel, cell)
    if len(typed) > MOST_PER_CHANNEL:
        raise InputError(
            phrase(
                "A contact may have {most_per_channel} addresses on each channel.",
                most_per_channel=MOST_PER_CHANNEL,
            )
        )
    return list(dict.fromkeys(parse_address(channel, each, country) for each in typed))


def read_list(data: bytes, country: str | None) -> list[Entry]:
    """All or nothing, since a contact that is silently left out is never warned."""
    table = read_table(data, COLUMNS)
    if table.header.positions.keys() == {"name"}:
        raise InputError(
            phrase(
                "The header on line {line} has no column for email, sms or fax.",
                line=table.header.line,
            )
        )
    if not 0 < len(table.rows) <= MOST_CONTACTS:
        raise InputError(
            phrase(
                "The table has {count} rows. It needs 1 to {most_contacts}.",
                count=len(table.rows),
                most_contacts=MOST_CONTACTS,
            )
        )
    entries: dict[str, Entry] = {}
    problems = []
    for row in table.rows:
        try:
            entry = _entry(row, country)
        except InputError as error:
            problems.append(phrase("Line {line}: {error}", line=row.line, error=error))
            continue
        held = entries.setdefault(entry.name, entry).addresses
        for channel, values in entry.addresses.items():
            held[channel] = list(dict.fromkeys([*held[channel], *values]))
    if problems:
        more = len(problems) - PROBLEMS_SHOWN
        lines = [
            *problems[:PROBLEMS_SHOWN],
            *([phrase("And {more} more.", more=more)] if more > 0 else []),
        ]
        raise InputError(joined("\n", [phrase("Nothing was imported."), *lines]))
    return list(entries.values())


def _entry(row: Row, country: str | None) -> Entry:
    if row.problem:
        raise InputError(row.problem)
    name = " ".join(row["name"].replace("\0", "").split())
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(
            phrase(
                "It needs a name, of at most {longest_name} characters.", longest_name=LONGEST_NAME
            )
        )
    addresses = {each.value: read_addresses(each, row[each], country) for each in CHANNELS}
    if not any(addresses.values()):
        raise InputError(
            phrase("{name} has no e-mail address, mobile or fax number.", name=quoted(name))
        )
    return Entry(name, addresses)
