"""Values on a grid of any spacing: a centre's own depths, or a map of the highest crests."""

import io
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from forecast.geometry import Floats


@dataclass(frozen=True, eq=False)
class Raster:
    """Rows run from the south, and NaN is no value. The corner is that of a cell, in degrees."""

    values: NDArray[np.float32]
    south: float
    west: float
    step: float

    @property
    def north(self) -> float:
        return self.south + self.step * len(self.values)

    @property
    def east(self) -> float:
        """Past 180 if the raster crosses the date line."""
        return self.west + self.step * len(self.values.T)

    def at(self, lats: Floats, lons: Floats) -> NDArray[np.float32]:
        """Return the values where the given parallels and meridians cross."""
        height, width = self.values.shape
        rows = np.floor((lats - self.south) / self.step).astype(int)
        columns = ((lons - self.west) % 360 / self.step).astype(int)
        inside = ((rows >= 0) & (rows < height))[:, None] & (columns < width)
        values = self.values[np.ix_(rows.clip(0, height - 1), columns.clip(0, width - 1))]
        return np.where(inside, values, np.float32(np.nan))

    def to_bytes(self) -> bytes:
        file = io.BytesIO()
        # Half precision keeps three digits, and halves what is stored.
        values = self.values.astype(np.float16)
        np.savez_compressed(file, values=values, place=[self.south, self.west, self.step])
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data)) as file:
            return cls(file["values"].astype(np.float32), *file["place"].tolist())
