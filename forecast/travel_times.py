"""When the first wave of a tsunami arrives. docs/forecast.md gives the method and its accuracy."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from forecast.basins import NEAM_BASINS, Basin
from forecast.coasts import locate, nearest_stretch, stretch_distances
from forecast.departure import set_out
from forecast.grids import load_grid
from forecast.isochrones import Isochrone, trace
from forecast.landfall import landfall
from forecast.nearshore import Patch
from forecast.positions import check_position
from forecast.region_names import region_name
from forecast.rupture import Source
from forecast.sea_mask import PER_DEGREE, Integers
from forecast.wavefront import Seconds, spread
from forecast.waves.rasters import Raster

__all__ = ["Isochrone", "Source", "TravelTimes", "minutes_to", "solve", "warm_up"]

Place = tuple[float, float]


@dataclass(frozen=True, eq=False)
class TravelTimes:
    """One earthquake's arrival times over a NEAM basin, or over the globe."""

    _basin: Basin | None
    _seconds: Seconds
    _near_field: Patch | None

    def minutes_at(self, lat: float, lon: float) -> float | None:
        """Return the minutes from the origin time to the first wave, or None if none arrives."""
        shore = landfall(lat, lon, self._basin)
        if shore is None:
            return None
        seconds = float((self._seconds.ravel()[shore.links.nodes] + shore.links.seconds).min())
        if self._near_field:
            seconds = min(seconds, self._near_field.seconds_at(shore.rows, shore.columns))
        return seconds / 60 if math.isfinite(seconds) else None

    def isochrones(self) -> list[Isochrone]:
        return trace(load_grid(self._basin), self._seconds)

    def raster(self) -> Raster:
        """Return the minutes to every node of the sea, for a chart."""
        grid = load_grid(self._basin)
        minutes = np.where(np.isfinite(self._seconds), self._seconds / 60, np.nan)
        step = grid.step / PER_DEGREE
        south, west = float(grid.latitudes[0]) - step / 2, float(grid.longitudes[0]) - step / 2
        return Raster(minutes.astype(np.float32), south, west, step)


def solve(source: Source, basin: Basin | None = None) -> TravelTimes:
    """Follow the wave over one NEAM basin, which is fast, or else over the whole globe."""
    return _solve(source, basin if basin in NEAM_BASINS else None)


def minutes_to(source: Source, places: Sequence[Place]) -> list[float | None]:
    """Return the minutes to each (latitude, longitude) anywhere on Earth, solving no further.

    A place in the epicentre's own NEAM basin gets the very time that a bulletin gives it.
    """
    home = locate(source.latitude, source.longitude).basin
    by_basin: dict[Basin | None, list[Place]] = {}
    for place in places:
        at_home = home in NEAM_BASINS and locate(*place).basin == home
        by_basin.setdefault(home if at_home else None, []).append(place)
    minutes: dict[Place, float | None] = {}
    for basin, group in by_basin.items():
        nodes = [shore.links.nodes for place in group if (shore := landfall(*place, basin))]
        if nodes:
            times = _solve(source, basin, until=np.concatenate(nodes))
            minutes |= {place: times.minutes_at(*place) for place in group}
    return [minutes.get(place) for place in places]


def warm_up(places: Iterable[Place] = ()) -> None:
    """Load the NEAM data and compile the solver, so the first earthquake waits for neither.

    Forecast points given as (latitude, longitude) are joined to their basin's grid ahead of time.
    """
    lat, lon = 40.8, 28.0
    for basin in NEAM_BASINS:
        _ = load_grid(basin).slowness
        stretch_distances(lat, lon, basin)
    region_name(lat, lon)
    solve(Source(lat, lon), Basin.MARMARA).isochrones()
    for place in places:
        if stretch := nearest_stretch(*place):
            landfall(*place, stretch.basin)


def _solve(source: Source, basin: Basin | None, until: Integers | None = None) -> TravelTimes:
    check_position(source.latitude, source.longitude)
    grid = load_grid(basin)
    seconds, near_field = set_out(source, grid)
    spread(grid, seconds, until)
    return TravelTimes(basin, seconds, near_field)
