"""Reads a contact list in either layout. It needs no database."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from common.errors import InputError
from common.files import MEGABYTE
from common.numbers import quoted
from common.phrases import Words, lowered, phrase, words_of
from common.tables import Column, MissingColumnsError, Row, Table, find_table, open_source
from common.tables.rows import Problem
from contacts.channels import Channel
from contacts.contact_lists import cells, table_one
from contacts.contact_lists.countries import Countries
from contacts.contact_lists.listing import (
    CONTACT_HEADINGS,
    MAX_ADDRESSES,
    MAX_BYTES,
    ContactList,
    ListedAddress,
    ListedAgency,
)

_PLAIN_COLUMNS = (
    Column("country", ("country code", "country name", "member state", "state"), True),
    Column("agency", ("acronym", "institute", "institution", "organisation", "organization"), True),
    Column("channel", ("method", "means", "type"), True),
    Column("address", ("value", "number", "address or number"), True),
    Column("rank", ("priority", "order")),
    Column("agency_name", ("full name",)),
    Column("functions", ("function", "role")),
)
_LONGEST = {"agency": 200, "full name": 200, "contact's name": 120, "postal address": 400}


class _Typed(NamedTuple):
    """An address as it is written."""

    channel: str
    address: str
    rank: str
    follows: bool


def read_contacts(data: bytes, country_names: Mapping[str, str] | None = None) -> ContactList:
    """A cell that cannot be read is a problem, and the rest of the file is still read."""
    if len(data) > MAX_BYTES:
        raise InputError(
            phrase(
                "The file is too large: the limit for a contact list is {max_bytes} MB.",
                max_bytes=MAX_BYTES // MEGABYTE,
            )
        )
    table = _find_table(data)
    if not table.rows:
        raise InputError(phrase("The file has a header but no contacts."))
    _check_count(len(table.rows), "rows")
    reader = _Reader(table.header, Countries(country_names or {}))
    _check_count(sum(len(reader.typed_addresses(row)) for row in table.rows), "addresses")
    for row in table.rows:
        reader.read(row)
    for agency in reader.agencies.values():
        agency.spread_ranks()
    notes = [*_unread_columns(table), *reader.notes]
    return ContactList(list(reader.agencies.values()), reader.problems, notes)


def _find_table(data: bytes) -> Table:
    source = open_source(data)
    try:
        return find_table(source, _PLAIN_COLUMNS)
    except MissingColumnsError as error:
        if table := source.search(table_one.find) or source.search(table_one.find_unranked):
            return table
        raise InputError(
            phrase(
                "{error} Or lay it out as Table 1, with Primary and Alternate under each of Fax, "
                "E-mail and Voice.",
                error=error,
            )
        ) from None


def _check_count(count: int, what: str) -> None:
    if count > MAX_ADDRESSES:
        raise InputError(
            phrase(
                "The list has too many {what}: {count}, and the limit is {max_addresses}. "
                "Import it in parts.",
                what=what,
                count=f"{count:,}",
                max_addresses=f"{MAX_ADDRESSES:,}",
            )
        )


def _unread_columns(table: Table) -> Iterator[Words]:
    read = set(table.header.positions.values())
    for n, heading in enumerate(table.header.cells):
        if n not in read and any(row.at(n) for row in table.rows):
            yield (
                phrase(
                    "Column {number}, {heading}, is not read.",
                    number=n + 1,
                    heading=quoted(heading),
                )
                if heading
                else phrase("Column {number} is not read.", number=n + 1)
            )


class _Reader:
    """Goes down the rows. An empty country or agency is the one above."""

    def __init__(self, header: Row, countries: Countries) -> None:
        self.countries = countries
        self.columns = table_one.address_columns(header)
        self.agencies: dict[tuple[str | None, str], ListedAgency] = {}
        self.problems: list[Problem] = []
        self.notes: list[Words] = []
        self.country = self.label = ""

    def read(self, row: Row) -> None:
        with self._reporting(row):
            if (agency := self._agency(row)) is None:
                return
            with self._reporting(row):
                self._read_details(row, agency)
            if not self.columns and cells.is_blank(row["address"]) and row["channel"]:
                raise InputError(phrase("The address is missing."))
            for typed in self.typed_addresses(row):
                with self._reporting(row):
                    self._add(row, agency, typed)

    def typed_addresses(self, row: Row) -> list[_Typed]:
        found = [(channel.value, row.at(n), str(rank)) for channel, rank, n in self.columns]
        return [
            _Typed(channel, typed, rank, follows=n > 0)
            for channel, cell, rank in found or [(row["channel"], row["address"], row["rank"])]
            if cell
            for n, typed in enumerate(
                cells.split_addresses(cells.channel_named(channel[:60]), cell)
            )
        ]

    @contextmanager
    def _reporting(self, row: Row) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems.append(Problem(row.line, self.label[:60], words_of(error)))

    def _agency(self, row: Row) -> ListedAgency | None:
        """None for a row that only announces a country."""
        country, label = row["country"], row["agency"]
        if "both" in row.positions:
            country, label = self.countries.split(_text(row["both"], "agency"), self.country)
        if country and country != self.country:
            self.country, self.label = country, ""
        self.label = " ".join(label.split()) or self.label
        if row.problem:
            raise InputError(row.problem)
        if not self.country:
            raise InputError(
                phrase("The country is missing. For a body with none, write International.")
            )
        code = self.countries.code(self.country)
        if not self.label:
            if sum(map(bool, row.cells)) == 1:
                return None
            raise InputError(phrase("The agency is missing."))
        listed = ListedAgency(row.line, code, _text(self.label, "agency"))
        return self.agencies.setdefault((code, self.label.casefold()), listed)

    def _read_details(self, row: Row, agency: ListedAgency) -> None:
        if name := " ".join(row["agency_name"].split()):
            agency.name = _agreed(agency.name, _text(name, "full name"), "full name")
        if row["functions"]:
            agency.functions = cells.parse_functions(row["functions"]) | (agency.functions or set())
        for field, heading in CONTACT_HEADINGS.items():
            if not cells.is_blank(typed := row[f"contact_{field}"]):
                value = _contact_value(field, typed, agency.country)
                earlier = agency.contact.get(field, "")
                agency.contact[field] = _agreed(earlier, value, f"contact's {heading.lower()}")

    def _add(self, row: Row, agency: ListedAgency, typed: _Typed) -> None:
        channel = cells.parse_channel(typed.channel)
        if channel == Channel.GTS and (has_gts := cells.yes_or_no(typed.address)) is not None:
            agency.has_gts |= has_gts
            return
        value = cells.parse_address(channel, typed.address, agency.country)
        rank = cells.parse_rank(typed.rank)
        address = ListedAddress(row.line, channel.value, value, rank, typed.follows)
        if agency.addresses.setdefault((channel.value, value), address) is not address:
            self.notes.append(
                phrase(
                    "Row {row}: {address} is listed again. Its first rank is kept.",
                    row=row.line,
                    address=value,
                )
            )


def _contact_value(field: str, typed: str, country: str | None) -> str:
    if field == "name":
        return _text(" ".join(typed.split()), "contact's name")
    if field == "postal_address":
        return _text(typed, "postal address")
    channel = Channel(field)
    if len(cells.split_addresses(channel, typed)) > 1:
        raise InputError(
            phrase(
                "A contact has one {channel}, not {typed}.",
                channel=lowered(channel.label),
                typed=quoted(typed),
            )
        )
    return cells.parse_address(channel, typed, country)


def _text(text: str, what: str) -> str:
    if len(text) > _LONGEST[what]:
        raise InputError(
            phrase(
                "The {what} {text} has over {longest} characters.",
                what=what,
                text=quoted(text),
                longest=_LONGEST[what],
            )
        )
    if any(character < " " and not character.isspace() for character in text):
        raise InputError(
            phrase("The {what} {text} holds a control character.", what=what, text=quoted(text))
        )
    return text


def _agreed(earlier: str, value: str, what: str) -> str:
    if earlier and earlier != value:
        raise InputError(
            phrase(
                "The {what} is {value} here and {earlier} above.",
                what=what,
                value=quoted(value),
                earlier=quoted(earlier),
            )
        )
    return value
