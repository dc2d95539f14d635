"""Passages too narrow for the grids, set by hand so that none depends on where a cell falls.

Courses are (longitude, latitude). Depths are round figures for the fairway, model-labelled.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np


@dataclass(frozen=True)
class Strait:
    name: str
    depth_m: int
    course: list[tuple[float, float]]

    def cells(self, per_degree: float) -> tuple[np.ndarray, np.ndarray]:
        """Return rows and columns of a global grid that follow the course, side touching side."""
        points = np.vstack([np.linspace(a, b, 500) for a, b in pairwise(self.course)])
        columns, rows = np.rint((points + np.array([180, 90])) * per_degree).astype(int).T
        return np.r_[rows, rows[:-1]], np.r_[columns, columns[1:]]


# fmt: off
STRAITS = [
    Strait("Gibraltar", 300, [(-5.9, 35.92), (-5.6, 35.94), (-5.3, 36.0)]),
    Strait("Messina", 100, [(15.58, 38.1), (15.6, 38.21), (15.67, 38.25), (15.72, 38.32)]),
    Strait("Bonifacio", 60, [(9.0, 41.32), (9.25, 41.31), (9.45, 41.36)]),
    Strait("Rion", 60, [(21.6, 38.27), (21.77, 38.32), (21.9, 38.35), (22.1, 38.32)]),
    Strait("Oreoi", 40, [(23.2, 39.08), (23.0, 38.97), (22.8, 38.86), (22.9, 38.8), (23.1, 38.8)]),
    Strait("Preveza", 10, [(20.7, 38.93), (20.76, 38.945), (20.85, 38.95), (20.92, 38.97)]),
    Strait("Kotor", 30, [(18.55, 42.38), (18.55, 42.435), (18.66, 42.43), (18.7, 42.49)]),
    Strait("Neum", 20, [(17.35, 43.02), (17.5, 42.95), (17.6, 42.92)]),
    Strait("Dardanelles", 55, [
        (26.1, 40.02), (26.28, 40.03), (26.39, 40.14), (26.39, 40.205), (26.52, 40.27),
        (26.7, 40.4), (26.95, 40.48),
    ]),
    Strait("Bosphorus", 40, [
        (28.98, 40.95), (29.0, 41.03), (29.06, 41.09), (29.07, 41.16), (29.15, 41.24),
        (29.17, 41.3),
    ]),
    Strait("Izmit", 50, [(29.35, 40.73), (29.5, 40.75), (29.7, 40.74), (29.9, 40.74)]),
    Strait("Kerch", 10, [(36.5, 45.05), (36.5, 45.28), (36.65, 45.34), (36.72, 45.48)]),
    Strait("Dover", 35, [(1.2, 50.85), (1.5, 51.0), (1.8, 51.2)]),
    Strait("Sound", 12, [
        (12.45, 56.17), (12.65, 56.04), (12.68, 55.8), (12.72, 55.62), (12.65, 55.4),
    ]),
    Strait("Great Belt", 25, [
        (10.8, 55.7), (10.98, 55.33), (11.03, 55.1), (10.87, 54.72), (11.3, 54.56),
    ]),
    Strait("Oslofjord", 60, [(10.55, 59.3), (10.6, 59.55), (10.61, 59.67), (10.55, 59.8)]),
    Strait("Tagus", 20, [(-9.4, 38.63), (-9.25, 38.685), (-9.12, 38.7), (-9.05, 38.75)]),
    Strait("Bab-el-Mandeb", 150, [(43.5, 12.4), (43.3, 12.65), (43.1, 13.0)]),
    Strait("Tiran", 250, [(34.42, 27.85), (34.46, 28.0), (34.55, 28.2)]),
    Strait("Sunda", 50, [(105.6, -6.15), (105.9, -5.95), (106.05, -5.75)]),
    Strait("Magellan", 200, [
        (-74.7, -52.6), (-73.9, -52.93), (-73.3, -53.2), (-72.9, -53.42), (-72.4, -53.58),
        (-72.0, -53.75), (-71.3, -53.95), (-70.85, -53.85), (-70.7, -53.3),
    ]),
    Strait("Golden Gate", 40, [(-122.65, 37.77), (-122.48, 37.82), (-122.38, 37.83)]),
]
# fmt: on
