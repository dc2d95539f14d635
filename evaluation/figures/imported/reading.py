"""Reads a table with one row per address. docs/evaluation.md says how each cell is taken."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, time
from functools import partial
from typing import Any

from common import tables
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from common.tables import Column
from common.times import day_comes_first
from contacts.channels import Channel
from contacts.contact_lists.cells import parse_channel, parse_functions
from contacts.contact_lists.countries import Countries
from contacts.country_names import country_name
from evaluation.figures.imported.cells import (
    Entry,
    Word,
    read_attempts,
    read_entry,
    read_synchronised,
)
from evaluation.figures.plausibility import doubt, resolve
from evaluation.figures.rows import AgencyRow, Basis, Row

COLUMNS = (
    Column("country", ("member state", "country code"), required=True),
    Column("agency", ("institute", "institution", "organisation", "organization"), required=True),
    Column("channel", ("technology", "medium"), required=True),
    Column("sent", ("sent at", "time sent", "sent utc", "sending time"), required=True),
    Column(
        "received",
        ("received at", "time received", "received utc", "reception time"),
        required=True,
    ),
    Column("address", ("number",)),
    Column("attempts", ("attempt", "tries")),
    Column("handed_over", ("handed over at",)),
    Column("finished", ("finished at",)),
    Column("read", ("read at", "ts2")),
    Column("replied", ("replied at", "answered", "questionnaire")),
    Column("synchronised", ("synchronized", "pc synchronised", "pc synchronized")),
    Column("fax_synchronised", ("fax synchronized",)),
    Column("function", ("functions",)),
)
_TIMES = ("sent", "received", "handed_over", "finished", "read", "replied")
_LONGEST = {"country": 100, "agency": 200, "address": 254}
_ANY_DAY = datetime(2000, 1, 2, tzinfo=UTC)


@dataclass(frozen=True)
class Remark:
    row: int
    message: str

    def __str__(self) -> str:
        return f"Row {self.row}: {self.message}"


@dataclass
class Receipts:
    """While there are problems, the rows are incomplete and no figure may be given."""

    rows: list[Row] = field(default_factory=list)
    agencies: list[AgencyRow] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)
    doubts: list[Remark] = field(default_factory=list)
    unknown_countries: list[Remark] = field(default_factory=list)


def read_receipts(
    data: bytes, *, ts0: datetime | None = None, own_names: Mapping[str, str] | None = None
) -> Receipts:
    """``ts0`` gives the day to times that have none; ``own_names`` are countries' by code."""
    table = tables.read_table(data, COLUMNS)
    if not table.rows:
        raise InputError(phrase("The table has a header but no rows."))
    reader = _Reader(table, ts0, own_names or {})
    for line in table.rows:
        try:
            reader.take(line)
        except InputError as error:
            reader.found.problems.append(Remark(line.line, str(error)))
    return reader.finish()


class _Reader:
    def __init__(
        self, table: tables.Table, ts0: datetime | None, own_names: Mapping[str, str]
    ) -> None:
        self.found = Receipts()
        self._start = ts0
        self._own_names = own_names
        self._countries = Countries(own_names)
        self._agencies: dict[tuple[str, str], AgencyRow] = {}
        self._addresses: dict[tuple[object, ...], int] = {}
        day_first = day_comes_first(line[key] for line in table.rows for key in _TIMES)
        self._entry = partial(read_entry, day_first=day_first)

    def take(self, line: tables.Row) -> None:
        if line.problem:
            raise InputError(line.problem)
        for key, longest in _LONGEST.items():
            if len(line[key]) > longest:
                raise InputError(
                    phrase(
                        "The {key} {line} has over {longest} characters.",
                        key=key,
                        line=quoted(line[key]),
                        longest=longest,
                    )
                )
        channel = parse_channel(line["channel"])
        entries = {key: self._entry(line[key], key.replace("_", " ")) for key in _TIMES}
        times = self._placed(entries)
        received = None if entries["received"] is Word.NOTHING else entries["received"] != Word.NO
        agency = self._agency(line, entries["replied"], has_reported=received is not None)
        self._refuse_repeat(line, agency, channel)
        row = Row(
            **agency.names,
            channel=channel.value,
            address=line["address"],
            delivered=entries["sent"] not in (Word.NOTHING, Word.NO),
            attempts=read_attempts(line["attempts"]),
            handed_over_at=times.get("handed_over")
            or (None if channel == Channel.FAX else times.get("sent")),
            sent_at=times.get("sent"),
            finished_at=times.get("finished"),
            sending_basis=Basis.REPORTED,
            received=received,
            received_at=times.get("received"),
            read_at=times.get("read"),
            reception_basis=Basis.NONE if received is None else Basis.REPORTED,
        )
        _check_order(row)
        if reason := _doubt(row):
            self.found.doubts.append(Remark(line.line, reason))
        self.found.rows.append(replace(row, doubt=reason))

    def finish(self) -> Receipts:
        """Faxes with no time of hand-over were all handed over when the first one left."""
        rows = self.found.rows
        faxes = [row for row in rows if row.channel == Channel.FAX]
        starts = filter(None, (row.handed_over_at or row.sent_at for row in faxes))
        first = min(starts, default=None)
        for n, row in enumerate(rows):
            if row.channel == Channel.FAX and row.handed_over_at is None:
                rows[n] = replace(row, handed_over_at=first)
        self.found.agencies = list(self._agencies.values())
        return self.found

    def _placed(self, entries: dict[str, Entry]) -> dict[str, datetime]:
        """A time of day takes its date from the row's other times, or else from the test's."""
        times = {key: e for key, e in entries.items() if isinstance(e, datetime)}
        near = times.get("sent") or times.get("received") or self._start
        for key, entry in entries.items():
            if isinstance(entry, time) and key != "replied":
                near = times.get("sent") or near or datetime.combine(_ANY_DAY, entry, UTC)
                times[key] = resolve(entry, near)
        self._start = self._start or times.get("sent")
        return times

    def _agency(self, line: tables.Row, replied: Entry, *, has_reported: bool) -> AgencyRow:
        """What concerns a whole agency may stand in any of its rows."""
        if not line["agency"] and not line["country"]:
            raise InputError(phrase("The row names neither a country nor an agency."))
        if isinstance(replied, time):
            raise InputError(
                phrase(
                    "The reply at {replied} needs its date too.", replied=quoted(line["replied"])
                )
            )
        code, country = self._country(line)
        name = " ".join(line["agency"].split()) or country
        named = AgencyRow(agency=name, country_code=code, country=country)
        agency = self._agencies.get(named.party, named)
        functions = parse_functions(line["function"]) if line["function"] else None
        said: dict[str, Any] = {
            "answered_at": replied if isinstance(replied, datetime) else None,
            "computers_synchronised": read_synchronised(line["synchronised"]) or None,
            "fax_synchronised": read_synchronised(line["fax_synchronised"]) or None,
            "is_twfp": None if functions is None else "is_twfp" in functions,
            "is_tnc": None if functions is None else "is_tnc" in functions,
        }
        said = {key: value for key, value in said.items() if value is not None}
        if any(getattr(agency, key) not in (None, "", value) for key, value in said.items()):
            raise InputError(
                phrase(
                    "An earlier row of {agency} has another reply, synchronisation or function.",
                    agency=agency.label,
                )
            )
        agency = replace(agency, **said)
        if "replied" in line.positions:
            answered = replied not in (Word.NOTHING, Word.NO)
        else:
            answered = has_reported or bool(
                agency.computers_synchronised or agency.fax_synchronised
            )
        agency = self._agencies[agency.party] = replace(
            agency, answered=agency.answered or answered
        )
        return agency

    def _country(self, line: tables.Row) -> tuple[str, str]:
        """An unknown country stands under its own name, which serves for a channel's figures."""
        text = line["country"]
        try:
            code = self._countries.code(text) if text else None
        except InputError as error:
            self.found.unknown_countries.append(Remark(line.line, str(error)))
            return text, text
        return (code, self._own_names.get(code) or country_name(code)) if code else ("", "")

    def _refuse_repeat(self, line: tables.Row, agency: AgencyRow, channel: Channel) -> None:
        if line["address"]:
            key = (agency.party, channel, line["address"].casefold())
            if (first := self._addresses.setdefault(key, line.line)) != line.line:
                raise InputError(
                    phrase(
                        "{address} is in row {first} too. Keep one.",
                        address=quoted(line["address"]),
                        first=first,
                    )
                )


def _check_order(row: Row) -> None:
    if row.sent_at and row.handed_over_at and _is_before(row.sent_at, row.handed_over_at):
        raise InputError(phrase("The message was sent before it was handed over."))
    if row.sent_at and row.finished_at and _is_before(row.finished_at, row.sent_at):
        raise InputError(phrase("The sending finished before it began."))


def _is_before(moment: datetime, start: datetime) -> bool:
    return moment < start and doubt(moment, start) is not None


def _doubt(row: Row) -> str:
    if row.received_at is None:
        return ""
    start = row.sent_at or row.handed_over_at
    if start is None:
        return f"{row.received_at:%H:%M:%S} has no time of sending to be counted from."
    query = doubt(row.received_at, start)
    return str(query.message) if query else ""
