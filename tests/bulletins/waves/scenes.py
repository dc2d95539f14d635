import numpy as np

from bulletins.waves import runs
from bulletins.waves.grid_files import write_grid
from forecast.grids import load_grid
from forecast.waves.rasters import Raster

TABLE = b"name,max_beach,t1,t3\nKarlovasi,1.7,4,9\nChania,0.1,61,95\n"


def imported(event, user, **changes):
    return runs.import_results(event, user, **{"model": "HySEA", "table": TABLE} | changes)


def sloping_crests():
    return write_grid(Raster(np.linspace(0, 1, 100, dtype="f4").reshape(10, 10), 37, 26, 0.1))


def survey(south, west, times=1.0):
    """A square degree of the built-in depths, times a factor, as elevations at 2′."""
    minutes = np.arange(1, 60, 2)
    depths = load_grid(None).depth_at((south + 90) * 60 + minutes, (west + 180) * 60 + minutes)
    return write_grid(Raster((-times * depths).astype("f4"), south, west, 1 / 30))


def aegean_survey(times=1.0):
    return survey(37, 26, times)
