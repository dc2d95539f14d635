"""Reads a provider's forecast from its DBF, or from any table, and matches it to the zones."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from bulletins.models.zones import ZoneVersion
from bulletins.waves.height_tables import HEIGHT_COLUMNS, check_units, heights_in, refuse_if_any
from bulletins.zones import archives
from bulletins.zones.dbf_files import Dbf, is_dbf, read_dbf
from bulletins.zones.shapefiles import USUAL_COLUMNS
from bulletins.zones.terms import Category, Figures, Zone, ZoneThreat, judge_all, some_names
from common.errors import InputError
from common.files import check_size
from common.numbers import quoted
from common.phrases import phrase
from common.tables import Column, Row, Source, Table, find_table, open_source
from common.tables.rows import Record
from common.tables.workbooks import Worksheet
from contacts.country_names import codes_by_name, name_key
from forecast.waves.terms import Heights

_NO_DATA = re.compile(r"-(1|9+)([.,]0*)?")  # A DBF has no null, so these stand for it.
_ZERO = re.compile(r"0+([.,]0*)?")
_CATEGORIES = {
    **dict.fromkeys(("threat", "1", "yes", "y", "true"), Category.THREAT),
    **dict.fromkeys(("no threat", "nothreat", "0", "no", "n", "false"), Category.NO_THREAT),
}


@dataclass(frozen=True)
class Reading:
    version: ZoneVersion
    thresholds: Mapping[str, float]
    figures: dict[str, Figures]  # By zone id.
    stated: dict[str, Category]  # The file's own category, where it gives one.
    unmatched: list[str]  # Rows that are no zone's.
    misnamed: list[str]  # Rows whose id is that of a zone with another name.

    @cached_property
    def zones(self) -> list[ZoneThreat]:
        return judge_all(self.version.zones, self.figures, self.thresholds)

    @property
    def threatened(self) -> list[ZoneThreat]:
        return [each for each in self.zones if each.is_threat]

    @property
    def left_out(self) -> list[Zone]:
        return [zone for zone in self.version.zones if zone.id not in self.figures]

    @property
    def notes(self) -> list[str]:
        disputed = [z for z in self.zones if self.stated.get(z.zone.id, z.category) != z.category]
        untimed = [z for z in self.threatened if None in (z.heights.t2, z.heights.t4)]
        found = {
            "Rows of the file that match no zone, and are ignored": self.unmatched,
            "The file may be for other zones, since it names some otherwise": self.misnamed,
            "The file's threat category differs from what max_beach and the country's threshold "
            "give, which stands": [each.zone.name for each in disputed],
            "Under threat, but without T2 or T4": [each.zone.name for each in untimed],
        }
        return [f"{what}: {some_names(names)}." for what, names in found.items() if names]

    def completed(self, *, rest_is_clear: bool) -> dict[str, Figures]:
        rest = self.left_out if rest_is_clear else []
        if rest and self.unmatched:
            raise InputError(
                phrase(
                    "The zones left out cannot count as free of threat, because these rows may be "
                    "theirs: {unmatched}. Correct or remove them.",
                    unmatched=some_names(self.unmatched),
                )
            )
        return self.figures | {zone.id: Figures(Heights()) for zone in rest}


def read_forecast(data: bytes, version: ZoneVersion, thresholds: Mapping[str, float]) -> Reading:
    """A row is matched by its id if it has one, and otherwise by its name and country."""
    table = _table(data, version.id_column)
    finder = _Finder(version.zones)
    reading = Reading(version, thresholds, figures={}, stated={}, unmatched=[], misnamed=[])
    seen, problems = set(), []
    for row in table.rows:
        label = quoted(f"{row['zone id']} {row['name']}")
        try:
            if row.problem:
                raise InputError(row.problem)
            if (zone := finder.find(row)) is None:
                reading.unmatched.append(f"{label} (row {row.line})")
            elif zone in seen:
                raise InputError(phrase("An earlier row is for the same zone."))
            else:
                seen.add(zone)
                _take(row, zone, reading)
        except InputError as error:
            problems.append(f"Row {row.line} {label}: {error}")
    refuse_if_any(problems)
    if not seen:
        example = version.zones[0]
        raise InputError(
            phrase(
                "No row of the file matches a zone in force ({version}). "
                "Their ids and names are like {id} and {example}.",
                version=version,
                id=quoted(example.id),
                example=quoted(example.name),
            )
        )
    return reading


def _table(data: bytes, id_column: str) -> Table:
    check_size(data)
    if is_dbf(data):
        source = _as_source(read_dbf(data))
    elif archives.holds_dbf(data):
        files = archives.unpack(data, ".dbf")
        source = _as_source(read_dbf(files[".dbf"], files.get(".cpg")))
    else:
        source = open_source(data)
    own = (id_column,) if id_column else ()
    columns = [
        Column("zone id", (*own, *USUAL_COLUMNS["id"], "cfz")),
        Column("name", (*USUAL_COLUMNS["name"], "zone")),
        Column("country", USUAL_COLUMNS["country"]),
        Column("category", ("threat category", "threat_cat", "threat")),
        *HEIGHT_COLUMNS,
    ]
    table = find_table(source, columns)
    check_units(table.header)
    if not table.header.positions.keys() & {"zone id", "name"}:
        raise InputError(phrase("The table needs a column for the zone's id or name."))
    return table


def _as_source(dbf: Dbf) -> Source:
    rows = [Record(place + 1, cells) for place, cells in dbf.records.items() if any(cells)]
    return Source(sheets=[Worksheet("DBF", [Record(0, tuple(dbf.columns)), *rows])])


class _Finder:
    def __init__(self, zones: Sequence[Zone]) -> None:
        self._by_id = {zone.id.casefold(): zone for zone in zones}
        # A spreadsheet drops the zeros in front of a number.
        self._by_number = {zone.id.lstrip("0"): zone for zone in zones if zone.id.isdecimal()}
        self._by_name = defaultdict(list)
        for zone in zones:
            self._by_name[name_key(zone.name)].append(zone)

    def find(self, row: Row) -> Zone | None:
        if written := row["zone id"]:
            return self._by_id.get(written.casefold()) or self._by_number.get(written.lstrip("0"))
        namesakes = self._by_name[name_key(row["name"])]
        if country := codes_by_name().get(name_key(row["country"])):
            namesakes = [zone for zone in namesakes if zone.country == country]
        if len(namesakes) > 1:
            raise InputError(phrase("Several zones have this name. Give its id."))
        return namesakes[0] if namesakes else self._by_id.get(row["name"].casefold())


def _take(row: Row, zone: Zone, reading: Reading) -> None:
    stated = _CATEGORIES.get(row["category"].lower().replace("_", " "))
    heights = heights_in(_without_placeholders(row))
    if heights.max_beach is None and stated is Category.THREAT:
        raise InputError(phrase("It is under threat, but has no max_beach."))
    if row["zone id"] and name_key(row["name"]) not in ("", name_key(zone.name)):
        reading.misnamed.append(f"{quoted(row['name'])} for {zone.name}")
    if stated:
        reading.stated[zone.id] = stated
    if heights.max_beach is not None or stated is Category.NO_THREAT:
        reading.figures[zone.id] = Figures(heights)


def _without_placeholders(row: Row) -> Row:
    """Beside a later T1, a time of 0 says that there is none."""
    is_later = row["t1"] and not _ZERO.fullmatch(row["t1"])
    return replace(
        row,
        positions={
            key: place
            for key, place in row.positions.items()
            if not _NO_DATA.fullmatch(row[key])
            and not (is_later and key in ("t2", "t3", "t4") and _ZERO.fullmatch(row[key]))
        },
    )
