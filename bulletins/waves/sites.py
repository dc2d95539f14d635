"""Where heights are given. Stored as JSON with each run and forecast."""

from dataclasses import dataclass

from forecast.waves.marks import Mark, marks_of
from forecast.waves.terms import Heights


@dataclass(frozen=True, kw_only=True)
class Site:
    """A forecast point, or any other place that stands for a piece of coast."""

    name: str
    country: str = ""  # ISO 3166 alpha-2.
    zone: str = ""  # The coastal zone that it belongs to, if it belongs to one.
    position: tuple[float, float] | None = None  # An imported table may give none.


@dataclass(frozen=True)
class SiteHeights:
    site: Site
    heights: Heights

    @property
    def marks(self) -> list[Mark]:
        return marks_of([self.heights])

    def exceeds(self, threshold_m: float) -> bool:
        return (self.heights.max_beach or 0) > threshold_m
