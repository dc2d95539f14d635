"""Reads a list of stations, such as the IOC's Sea Level Station Catalogue."""

import re
from dataclasses import dataclass, field

from common.coordinates import hemisphere_in, parse_latitude, parse_longitude
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from common.tables import Column, Row, read_table
from contacts.country_names import codes_by_name, country_name, name_key

LONGEST_NAME = 48
CODE = re.compile(r"[A-Za-z0-9_-]{1,16}")
_COLUMNS = (
    Column("IOC code", ("code", "codes", "station code"), required=True),
    Column("station name", ("name", "station", "location"), required=True),
    Column("country", ("country name", "country code"), required=True),
    Column("latitude", ("lat",), required=True),
    Column("longitude", ("lon", "long", "lng"), required=True),
)


@dataclass(frozen=True)
class Entry:
    name: str
    country_name: str
    latitude: float
    longitude: float
    codes: list[str]


@dataclass
class Catalogue:
    entries: list[Entry] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    without_code: int = 0  # Such stations send nothing in real time.


def read_catalogue(data: bytes) -> Catalogue:
    table = read_table(data, _COLUMNS)
    catalogue = Catalogue()
    lines: dict[str, int] = {}
    for row in table.rows:
        if not row["IOC code"] and not row.problem:
            catalogue.without_code += 1
            continue
        try:
            entry = _entry(row, table.header)
            for code in entry.codes:
                if lines.setdefault(code.lower(), row.line) != row.line:
                    raise InputError(
                        phrase(
                            "The code {code} is also on line {lines}.",
                            code=code,
                            lines=lines[code.lower()],
                        )
                    )
        except InputError as error:
            catalogue.problems.append(f"Line {row.line}: {error}")
        else:
            catalogue.entries.append(entry)
    if not catalogue.entries and not catalogue.problems:
        raise InputError(phrase("The file has no station with a code."))
    return catalogue


def _entry(row: Row, header: Row) -> Entry:
    if row.problem:
        raise InputError(row.problem)
    codes = list(dict.fromkeys(re.findall(r"[^\s,;]+", row["IOC code"])))
    if not codes or not all(map(CODE.fullmatch, codes)):
        raise InputError(
            phrase(
                "The code {row} must be up to 16 letters and digits.", row=quoted(row["IOC code"])
            )
        )
    name, country = (" ".join(row[key].split()) for key in ("station name", "country"))
    for what, text in (("name", name), ("country", country)):
        if not text:
            raise InputError(phrase("The {what} is missing.", what=what))
        if len(text) > LONGEST_NAME or not text.isprintable():
            raise InputError(
                phrase(
                    "The {what} {text} must be at most {longest_name} printable characters.",
                    what=what,
                    text=quoted(text),
                    longest_name=LONGEST_NAME,
                )
            )
    known = codes_by_name().get(name_key(country))
    return Entry(
        name=name,
        country_name=country_name(known) if known else country,
        latitude=parse_latitude(row["latitude"], hemisphere=hemisphere_in(header["latitude"])),
        longitude=parse_longitude(row["longitude"], hemisphere=hemisphere_in(header["longitude"])),
        codes=codes,
    )
