"""Keeping a forecast, and choosing the one that an event shows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import msgspec

from bulletins.models import WaveForecast, WaveRun
from bulletins.waves.sites import SiteHeights
from common import attachments
from forecast.waves import pictures

if TYPE_CHECKING:
    from forecast.waves.rasters import Raster


@dataclass(frozen=True)
class Layer:
    """A map as it is stored. Drawing it takes a moment, so do that outside any transaction."""

    peaks: bytes
    picture: bytes
    bounds: list[list[float]]


def draw(peaks: "Raster | None") -> Layer | None:
    return Layer(peaks.to_bytes(), pictures.png(peaks), pictures.bounds(peaks)) if peaks else None


def keep(forecast: WaveForecast, rows: Sequence[SiteHeights], layer: Layer | None) -> WaveForecast:
    forecast.rows_data = msgspec.to_builtins(rows)
    if layer:
        forecast.peaks = attachments.store("peaks.npz", layer.peaks)
        forecast.picture = attachments.store("peaks.png", layer.picture)
        forecast.picture_bounds = layer.bounds
    forecast.save()
    return forecast


def in_force(runs: Iterable[WaveRun]) -> WaveRun | None:
    """The latest revision that has a result decides. For it, a centre's own model comes first."""
    done = (run for run in runs if run.state == WaveRun.State.DONE)
    return max(done, key=lambda run: (run.revision_id, run.is_import, run.pk), default=None)
