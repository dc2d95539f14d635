"""Which basin, if any, covers each square minute of the globe.

The 233 million cells are stored as runs of sea along each parallel, which take a few megabytes.
A cell is centred on a whole minute; row 0 is the South Pole and column 0 is 180° W.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from forecast.basins import Basin
from forecast.bundle import DATA
from forecast.geometry import KM_PER_DEGREE, Floats, distances_km

PER_DEGREE = 60
ROWS = 180 * PER_DEGREE + 1
COLUMNS = 360 * PER_DEGREE

LAND = 0
CODES = {basin: code for code, basin in enumerate(Basin, start=1)}
BASINS = {code: basin for basin, code in CODES.items()}

Integers = NDArray[np.integer[Any]]


@dataclass(frozen=True)
class SeaCell:
    latitude: float
    longitude: float
    basin: Basin
    km: float


@dataclass(frozen=True)
class _Runs:
    """The first and last cell of each run, as ``row * COLUMNS + column``, and its basin's code."""

    first: Integers
    last: Integers
    code: NDArray[np.uint8]


def row_of(lat: float) -> int:
    return round((lat + 90) * PER_DEGREE)


def column_of(lon: float) -> int:
    return round((lon + 180) * PER_DEGREE) % COLUMNS


def codes_at(rows: Integers, columns: Integers) -> NDArray[np.uint8]:
    """Return the basin code of each cell, or ``LAND``. Columns wrap round the globe."""
    runs = _runs()
    cells = rows * COLUMNS + columns % COLUMNS
    run = runs.first.searchsorted(cells, side="right") - 1
    return np.where((run >= 0) & (cells <= runs.last[run]), runs.code[run], np.uint8(LAND))


def nearest_sea(lat: float, lon: float) -> SeaCell:
    """Return the closest cell of sea and the distance to its centre, or 0 from within it."""
    code = int(codes_at(np.array(row_of(lat)), np.array(column_of(lon))))
    if code != LAND:
        return SeaCell(lat, lon, BASINS[code], 0.0)
    reach_km = 4.0
    while True:
        lats, lons, codes, km = _closest_of_each_run(lat, lon, reach_km)
        if km.size and km.min() <= reach_km:
            best = km.argmin()
            return SeaCell(
                float(lats[best]), float(lons[best]), BASINS[codes[best]], float(km[best])
            )
        reach_km *= 4


def basins_near(lat: float, lon: float, reach_km: float) -> set[Basin]:
    """Return the basins that have a cell centred within reach."""
    _, _, codes, km = _closest_of_each_run(lat, lon, reach_km)
    return {BASINS[code] for code in np.unique(codes[km <= reach_km])}


def _closest_of_each_run(
    lat: float, lon: float, reach_km: float
) -> tuple[Floats, Floats, NDArray[np.uint8], Floats]:
    """Return the position, code and distance of the closest cell of each run in a latitude band."""
    runs = _runs()
    degrees = reach_km / KM_PER_DEGREE
    edges = [row_of(lat - degrees) * COLUMNS, (row_of(lat + degrees) + 1) * COLUMNS]
    band = slice(*runs.first.searchsorted(edges))
    rows, west = np.divmod(runs.first[band], COLUMNS)
    east = runs.last[band] % COLUMNS
    here = column_of(lon)
    nearer_end = np.where((west - here) % COLUMNS < (here - east) % COLUMNS, west, east)
    columns = np.where((west <= here) & (here <= east), here, nearer_end)
    lats, lons = rows / PER_DEGREE - 90, columns / PER_DEGREE - 180
    return lats, lons, runs.code[band], distances_km(lat, lon, lats, lons)


@cache
def _runs() -> _Runs:
    with np.load(DATA / "sea.npz") as data:
        lengths, codes = data["lengths"].astype(np.int64), data["codes"]
    ends = lengths.cumsum()
    sea = codes != LAND
    return _Runs(first=(ends - lengths)[sea], last=ends[sea] - 1, code=codes[sea])
