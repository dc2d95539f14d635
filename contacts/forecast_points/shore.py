"""How a position lies to the shore, and to the coast of one country."""

import math
from collections.abc import Mapping

import numpy as np

from contacts.forecast_points.positions import Position, at
from forecast import coasts, sea_mask
from forecast.geometry import KM_PER_DEGREE, distances_km

_CELL_KM = KM_PER_DEGREE / sea_mask.PER_DEGREE


def is_at_sea(position: Position) -> bool:
    return coasts.locate(*position).inland_km == 0


def nearest_shore(position: Position, reach_km: float) -> tuple[Position, float] | None:
    """Return the closest sea from land or the closest land from sea, and its distance."""
    latitude, longitude = position
    row, column = sea_mask.row_of(latitude), sea_mask.column_of(longitude)
    north = math.ceil(reach_km / _CELL_KM)
    east = math.ceil(north / max(math.cos(math.radians(latitude)), 0.1))
    rows = np.arange(row - north, row + north + 1).clip(0, sea_mask.ROWS - 1)
    columns = np.arange(column - east, column + east + 1) % sea_mask.COLUMNS
    is_land = sea_mask.codes_at(rows[:, None], columns) == sea_mask.LAND
    across_rows, across_columns = np.nonzero(is_land != is_land[north, east])
    latitudes = rows[across_rows] / sea_mask.PER_DEGREE - 90
    longitudes = columns[across_columns] / sea_mask.PER_DEGREE - 180
    km = distances_km(latitude, longitude, latitudes, longitudes)
    if not km.size or km.min() > reach_km:
        return None
    best = km.argmin()
    return at(float(latitudes[best]), float(longitudes[best])), float(km[best])


def km_to_coastline(position: Position) -> float:
    """The drawn coastline has estuaries and islets that the sea mask lacks, but only in NEAM."""
    distances = coasts.stretch_distances(*position, coasts.locate(*position).basin)
    return min(distances.values(), default=math.inf)


class Coasts:
    """Whose coast is where, with the secretariat's attributions (stretch to country) applied."""

    def __init__(self, attributions: Mapping[str, str] | None = None) -> None:
        self._countries = {each.id: each.country for each in coasts.stretches()}
        self._countries.update(attributions or {})

    def knows(self, country: str) -> bool:
        return country in self._countries.values()

    def country_at(self, position: Position) -> str:
        """The country of the nearest coast. It is empty outside the NEAM seas."""
        stretch = coasts.nearest_stretch(*position)
        return self._countries[stretch.id] if stretch else ""

    def km_to(self, country: str, position: Position) -> float:
        own = {stretch for stretch, code in self._countries.items() if code == country}
        basins = {each.basin for each in coasts.stretches() if each.id in own}
        return min(
            (
                km
                for basin in basins
                for stretch, km in coasts.stretch_distances(*position, basin).items()
                if stretch in own
            ),
            default=math.inf,
        )
