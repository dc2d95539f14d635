"""Reads a table of named points, such as a Member State's forecast points."""

from dataclasses import dataclass

from common.coordinates import hemisphere_in, parse_latitude, parse_longitude
from common.errors import InputError
from common.numbers import quoted
from common.phrases import Words, phrase, words_of
from common.tables import Column, Table, read_table
from common.tables.rows import Problem
from contacts.country_names import codes_by_name, name_key

_NAME_HEADERS = (
    *("point name", "forecast point", "forecast points", "tsunami forecast point", "location"),
    *("place", "station name", "site name", "station", "site", "town", "city", "port", "point"),
    *("points de prévision", "point de prévision", "nom", "nombre", "nome"),
)
_COLUMNS = (
    Column("name", _NAME_HEADERS),
    Column("latitude", ("lat", "lat N", "lat S", "lat deg", "latitud", "latitudine"), True),
    Column(
        "longitude",
        ("lon", "long", "lng", "lon E", "lon W", "lon deg", "longitud", "longitudine"),
        True,
    ),
    Column("country", ("country code", "country name", "member state", "pays", "país", "paese")),
)


@dataclass(frozen=True)
class Entry:
    """A point as somebody wrote it, in a row of a file or in a form."""

    row: int
    name: str
    latitude: str
    longitude: str
    country: str = ""
    hemispheres: tuple[str, str] = ("", "")
    """What the two headers say of values that have no letter."""
    problem: Words = ""

    def position(self) -> tuple[float, float]:
        if self.problem:
            raise InputError(self.problem)
        return (
            parse_latitude(self.latitude, hemisphere=self.hemispheres[0]),
            parse_longitude(self.longitude, hemisphere=self.hemispheres[1]),
        )

    @property
    def country_code(self) -> str:
        return codes_by_name().get(name_key(self.country), "") if self.country else ""

    @property
    def country_problem(self) -> Words:
        if self.country and not self.country_code:
            return phrase(
                "The country {country} is unknown. Use its two-letter code.",
                country=quoted(self.country),
            )
        return ""


@dataclass(frozen=True)
class Point:
    row: int
    name: str
    country: str
    latitude: float
    longitude: float


@dataclass(frozen=True)
class PointFile:
    points: list[Point]
    problems: list[Problem]


def read_points(data: bytes) -> PointFile:
    """Return the points in the file's order. ``row`` is the line that an editor shows.

    A row that cannot be read is a problem and no point. A row with an unknown country is both,
    because its position is still good.
    """
    points, problems = [], []
    for entry in read_entries(data):
        try:
            latitude, longitude = entry.position()
            if not entry.name:
                raise InputError(phrase("The name is missing."))
        except InputError as error:
            problems.append(Problem(entry.row, entry.name, words_of(error)))
            continue
        if entry.country_problem:
            problems.append(Problem(entry.row, entry.name, entry.country_problem))
        points.append(Point(entry.row, entry.name, entry.country_code, latitude, longitude))
    return PointFile(points, problems)


def read_entries(data: bytes) -> list[Entry]:
    table = read_table(data, _COLUMNS)
    if not table.rows:
        raise InputError(phrase("The file has a header but no points."))
    name_position = _name_position(table)
    hemispheres = hemisphere_in(table.header["latitude"]), hemisphere_in(table.header["longitude"])
    return [
        Entry(
            row=row.line,
            name=row.at(name_position),
            latitude=row["latitude"],
            longitude=row["longitude"],
            country=row["country"],
            hemispheres=hemispheres,
            problem=row.problem,
        )
        for row in table.rows
    ]


def _name_position(table: Table) -> int:
    """Find the names by their header, or else as the first other column that holds words."""
    taken = table.header.positions
    if "name" in taken:
        return taken["name"]
    others = [n for n in range(len(table.header.cells)) if n not in taken.values()]
    for position in others:
        worded = sum(row.at(position)[:1].isalpha() for row in table.rows)
        if worded > len(table.rows) / 2:
            return position
    raise InputError(
        phrase("The header on line {line} has no column for the name.", line=table.header.line)
    )
