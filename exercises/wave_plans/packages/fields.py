"""A field of values over the sea, as contours in a chart's frame."""

from collections.abc import Sequence

import numpy as np
from contourpy import FillType, LineType, contour_generator

from common.base_map import Frame
from forecast.geometry import Floats
from forecast.waves.rasters import Raster

_SPACING = 2  # Between samples, in the chart's units.
_UNDER_LAND = 3  # Samples by which the field reaches inland, so that no gap shows at the shore.


class Field:
    def __init__(self, raster: Raster, frame: Frame) -> None:
        xs, ys = (np.arange(0, size + 1, _SPACING) for size in (frame.width, frame.height))
        lats = np.array([frame.place(complex(0, y))[0] for y in ys])
        lons = np.array([frame.place(complex(x, 0))[1] for x in xs])
        self._at_sea = raster.at(lats, lons).astype(float)
        values = self._at_sea
        for _ in range(_UNDER_LAND):
            values = _widened(values)
        self._contours = contour_generator(
            xs,
            ys,
            np.ma.masked_invalid(values),
            line_type=LineType.Separate,
            fill_type=FillType.OuterOffset,
        )

    def quantile(self, share: float) -> float:
        known = self._at_sea[np.isfinite(self._at_sea)]
        return float(np.quantile(known, share)) if known.size else 0

    def band(self, lowest: float, highest: float) -> str:
        """An SVG path, to be filled by the even-odd rule."""
        polygons, offsets, *_ = self._contours.filled(lowest, highest)
        rings = (
            ring
            for points, starts in zip(polygons, offsets, strict=True)
            for ring in np.split(np.asarray(points), np.asarray(starts)[1:-1])
        )
        return "".join(path(ring.tolist()) + "Z" for ring in rings)

    def lines(self, level: float) -> list[list[list[float]]]:
        """The longest first."""
        found = (np.asarray(line).tolist() for line in self._contours.lines(level))
        return sorted(found, key=len, reverse=True)

    def is_at_sea(self, x: float, y: float) -> bool:
        return bool(np.isfinite(self._at_sea[round(y / _SPACING), round(x / _SPACING)]))


def path(points: Sequence[Sequence[float]]) -> str:
    return "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _widened(values: Floats) -> Floats:
    """Give each empty sample the mean of its neighbours, where it has any."""
    padded = np.pad(values, 1, constant_values=np.nan)
    around = np.stack([padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]])
    with np.errstate(invalid="ignore"):
        mean = np.nansum(around, axis=0) / np.isfinite(around).sum(axis=0)
    return np.where(np.isnan(values), mean, values)
