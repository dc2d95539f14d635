"""Decision matrices: which level an earthquake gives to a coast at some distance."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product
from pathlib import Path

import msgspec

from bulletins.levels import Level
from bulletins.regions.figures import rounded_magnitude
from bulletins.regions.neam.bands import Band
from common.errors import InputError
from common.phrases import phrase
from forecast.basins import NEAM_BASINS

DEFAULT = "neam-2014"
BUILT_IN = (DEFAULT, "neam-2011", "ingv", "koeri")

# Every magnitude that a look-up can meet, since it rounds to one decimal.
_MAGNITUDES = [tenths / 10 for tenths in range(101)]


@dataclass(frozen=True, kw_only=True)
class Row:
    depth_km: Band
    inland_km: Band
    magnitude: Band
    local: Level
    regional: Level
    basin: Level

    def covers(self, magnitude: float, inland_km: float, depth_km: float) -> bool:
        return (
            magnitude in self.magnitude
            and inland_km in self.inland_km
            and depth_km in self.depth_km
        )

    @property
    def levels(self) -> tuple[Level, Level, Level]:
        return self.local, self.regional, self.basin

    @property
    def depth_text(self) -> str:
        return self.depth_km.describe("depth", "{:g} km")

    @property
    def inland_text(self) -> str:
        if self.inland_km.at_most is not None and not self.inland_km.lower_edges:
            return f"offshore or at most {self.inland_km.at_most:g} km inland"
        return self.inland_km.describe("distance inland", "{:g} km")

    @property
    def magnitude_text(self) -> str:
        return self.magnitude.describe("M", "{:.1f}")

    @property
    def conditions(self) -> str:
        return f"{self.depth_text}, {self.inland_text}, {self.magnitude_text}"


@dataclass(frozen=True, kw_only=True)
class Table:
    """The rows for a group of basins. An earthquake that no row covers gets no message."""

    title: str
    basins: tuple[str, ...]
    local_km: float  # Local is under this distance,
    regional_km: float  # and regional up to and including this one.
    rows: tuple[Row, ...]

    def row_for(self, *, magnitude: float, inland_km: float, depth_km: float) -> Row | None:
        magnitude = rounded_magnitude(magnitude)
        return next((row for row in self.rows if row.covers(magnitude, inland_km, depth_km)), None)

    def level_at(self, row: Row | None, distance_km: float | None) -> Level:
        """Return the level of a coast at this distance, which is None in another basin."""
        if row is None:
            return Level.NONE
        if distance_km is None:
            return Level.INFORMATION
        if distance_km < self.local_km:
            return row.local
        return row.regional if distance_km <= self.regional_km else row.basin

    @property
    def ranges(self) -> tuple[str, str, str]:
        """The headings of a row's three levels."""
        return (
            f"Local, under {self.local_km:g} km",
            f"Regional, {self.local_km:g} to {self.regional_km:g} km",
            f"Basin, over {self.regional_km:g} km",
        )


@dataclass(frozen=True, kw_only=True)
class Matrix:
    name: str
    version: int
    title: str
    source: str
    tables: tuple[Table, ...]

    def table_for(self, basin: str) -> Table | None:
        return next((table for table in self.tables if basin in table.basins), None)


@cache
def built_in(name: str) -> Matrix:
    if name not in BUILT_IN:
        raise InputError(
            phrase(
                "There is no decision matrix “{name}”. Choose {built_in}.",
                name=name,
                built_in=", ".join(BUILT_IN),
            )
        )
    path = Path(__file__).with_name("matrix_data") / f"{name}.toml"
    return msgspec.toml.decode(path.read_bytes(), type=Matrix)


def validate(matrix: Matrix) -> None:
    """Raise InputError for the first mistake found in a matrix that someone has edited."""
    if not matrix.name.strip():
        raise InputError(phrase("The matrix needs a name."))
    if matrix.version < 1:
        raise InputError(phrase("The matrix's version must be 1 or more."))
    if not matrix.tables:
        raise InputError(phrase("The matrix needs at least one table."))
    basins = [basin for table in matrix.tables for basin in table.basins]
    for basin in basins:
        if basin not in NEAM_BASINS:
            known = ", ".join(sorted(NEAM_BASINS))
            raise InputError(
                phrase(
                    "“{basin}” is not a NEAM basin. Choose from {known}.", basin=basin, known=known
                )
            )
        if basins.count(basin) > 1:
            raise InputError(
                phrase("The basin {basin} is named twice. Give it one table.", basin=basin)
            )
    for table in matrix.tables:
        if problem := _table_problem(table):
            raise InputError(
                phrase("Table “{title}”: {problem}.", title=table.title, problem=problem)
            )


def _table_problem(table: Table) -> str | None:
    if not table.basins or not table.rows:
        return "it needs at least one basin and one row"
    if not 0 < table.local_km < table.regional_km < math.inf:
        return "the local range must be above 0 km and shorter than the regional range"
    for number, row in enumerate(table.rows, start=1):
        if problem := _row_problem(row):
            return f"row {number} {problem}"
    depths = _probes([row.depth_km for row in table.rows])
    for inland_km, depth_km in product(_probes([row.inland_km for row in table.rows]), depths):
        if problem := _coverage_problem(table, inland_km, depth_km):
            return problem
    return None


def _row_problem(row: Row) -> str | None:
    bands = {"depth": row.depth_km, "distance inland": row.inland_km, "magnitude": row.magnitude}
    for quantity, band in bands.items():
        if not all(0 <= edge < math.inf for edge in band.edges):
            return f"has a {quantity} that is negative or not a number"
        if len(band.lower_edges) > 1 or len(band.upper_edges) > 1:
            return f"has two edges on one side of its {quantity}"
        values = _MAGNITUDES if quantity == "magnitude" else _probes([band])
        if not any(value in band for value in values):
            return f"covers no {quantity} at all"
    if not row.magnitude.lower_edges:
        return "needs a lowest magnitude"
    if any(edge not in _MAGNITUDES for edge in row.magnitude.edges):
        return "needs magnitudes of at most 10, with one decimal"
    if not row.inland_km.upper_edges:
        return "needs an inland limit"
    if Level.NONE in row.levels:
        return "gives no message to some coasts; use information, or remove the row"
    if any(near.severity < far.severity for near, far in pairwise(row.levels)):
        return "gives a far coast a higher level than a near one"
    return None


def _coverage_problem(table: Table, inland_km: float, depth_km: float) -> str | None:
    """Walk up the magnitudes at one hypocentre: one row at a time, and never a lower level."""
    place = f"{inland_km:g} km inland" if inland_km else "offshore"
    weaker: Row | None = None
    for magnitude in _MAGNITUDES:
        case = f"M {magnitude:.1f}, {depth_km:g} km deep, {place}"
        numbers = [
            number
            for number, row in enumerate(table.rows, start=1)
            if row.covers(magnitude, inland_km, depth_km)
        ]
        if len(numbers) > 1:
            return f"rows {numbers[0]} and {numbers[1]} overlap at {case}"
        if not numbers:
            if weaker or (magnitude == _MAGNITUDES[-1] and not inland_km):
                return f"there is a gap: no row covers {case}"
            continue
        row = table.rows[numbers[0] - 1]
        if weaker and any(
            now.severity < before.severity
            for now, before in zip(row.levels, weaker.levels, strict=True)
        ):
            return f"row {numbers[0]} gives {case} a lower level than a smaller earthquake gets"
        weaker = row
    return None


def _probes(bands: list[Band]) -> list[float]:
    """Return one value on, between and beyond all edges, and so one for every case."""
    edges = sorted({0.0, *(edge for band in bands for edge in band.edges)})
    return sorted([*edges, *((low + high) / 2 for low, high in pairwise(edges)), edges[-1] + 1])
