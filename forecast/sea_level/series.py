"""One sensor's record. Times are seconds on any one clock, and levels are metres on any datum."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray

from forecast.geometry import Floats

MINUTE = 60
HOUR = 3600

Flags = NDArray[np.bool_]
Indices = NDArray[np.integer[Any]]


@dataclass(frozen=True, eq=False)
class Series:
    seconds: Floats
    metres: Floats

    @classmethod
    def of(cls, seconds: ArrayLike, metres: ArrayLike) -> Self:
        """Put samples in order of time, and drop those that are no numbers."""
        times, levels = np.asarray(seconds, float), np.asarray(metres, float)
        order = np.argsort(times, kind="stable")
        order = order[np.isfinite(times + levels)[order]]
        return cls(times[order], levels[order])

    def __len__(self) -> int:
        return len(self.seconds)

    def __getitem__(self, which: Flags | Indices | slice) -> "Series":
        return Series(self.seconds[which], self.metres[which])

    def between(self, start: float, end: float) -> "Series":
        return self[(self.seconds >= start) & (self.seconds <= end)]

    def by_minute(self) -> "Series":
        """Keep each minute's middle level, which drops most of wind waves and seismic shaking."""
        minutes = self.seconds // MINUTE
        order = np.lexsort((self.metres, minutes))
        _, starts, counts = np.unique(minutes, return_index=True, return_counts=True)
        return self[order[starts + (counts - 1) // 2]]


def running_median(values: Floats, width: int) -> Floats:
    """The median of an odd number of values around each one, mirrored at both ends."""
    windows = sliding_window_view(np.pad(values, width // 2, mode="reflect"), width)
    return np.sort(windows, axis=1)[:, width // 2]


def runs(labels: NDArray[Any]) -> tuple[Indices, Indices]:
    """Where each run of equal labels starts, and where the next one does."""
    changes = np.flatnonzero(labels[1:] != labels[:-1]) + 1
    return np.append(0, changes), np.append(changes, len(labels))
