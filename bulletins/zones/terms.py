"""Zones, and what a forecast says of each. Plain data, stored as JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from enum import StrEnum

from common.phrases import noop
from forecast.waves.envelopes import Envelope
from forecast.waves.marks import Mark, marks_of
from forecast.waves.terms import THREAT_THRESHOLD_M, Heights, Place

APPROXIMATE = noop(
    "These zones are approximate. They are derived from public coastlines, "
    "and are not the official Coastal Forecast Zones."
)
PASSED_AFTER = timedelta(hours=2)  # From a zone's last wave at the threshold.
_MOST_NAMES = 6

Ring = list[tuple[float, float]]  # Longitudes and latitudes.


@dataclass(frozen=True, kw_only=True)
class Zone:
    id: str
    name: str
    country: str  # ISO 3166 alpha-2.
    country_name: str


@dataclass(frozen=True)
class Outline:
    """A zone on the map, and the places on its coast at which the built-in model looks."""

    parts: list[Ring]
    is_area: bool  # Otherwise the parts are lines. As in a shapefile, holes run anticlockwise.
    coast: list[Place]


class Category(StrEnum):
    THREAT = noop("Threat")
    NO_THREAT = noop("No Threat")
    NOT_ASSESSED = noop("Not Assessed")

    @property
    def slug(self) -> str:
        return self.name.lower().replace("_", "-")


@dataclass(frozen=True)
class Figures:
    """A model's answer for a zone. With no height, the provider has declared it free of threat."""

    heights: Heights
    envelope: Envelope | None = None  # Only the built-in model gives one.


@dataclass(frozen=True, kw_only=True)
class ZoneThreat:
    zone: Zone
    threshold_m: float
    category: Category
    heights: Heights  # T2 and T4 are for this threshold.

    @property
    def is_threat(self) -> bool:
        return self.category is Category.THREAT

    @property
    def marks(self) -> list[Mark]:
        return marks_of([self.heights])


def some_names(names: Sequence[str]) -> str:
    shown, more = ", ".join(names[:_MOST_NAMES]), len(names) - _MOST_NAMES
    return f"{shown} and {more} more" if more > 0 else shown


def judge_all(
    zones: Sequence[Zone], figures: Mapping[str, Figures], thresholds: Mapping[str, float]
) -> list[ZoneThreat]:
    return [
        judge(zone, figures.get(zone.id), thresholds.get(zone.country, THREAT_THRESHOLD_M))
        for zone in zones
    ]


def judge(zone: Zone, figures: Figures | None, threshold_m: float) -> ZoneThreat:
    """Hold a zone's figures against its country's threshold, which is inclusive."""
    if figures is None:
        category, heights = Category.NOT_ASSESSED, Heights()
    elif (figures.heights.max_beach or 0) >= threshold_m:
        category, heights = Category.THREAT, _timed(figures, threshold_m)
    else:
        # A trough alone can pass the threshold, so T2 may stand.
        category = Category.NO_THREAT
        heights = replace(_timed(figures, threshold_m), t4=None, ongoing=False)
    return ZoneThreat(zone=zone, threshold_m=threshold_m, category=category, heights=heights)


def _timed(figures: Figures, threshold_m: float) -> Heights:
    if (envelope := figures.envelope) is None:
        return figures.heights
    return replace(
        figures.heights,
        t2=envelope.first_at(threshold_m),
        t4=envelope.last_at(threshold_m),
        ongoing=envelope.is_ongoing_at(threshold_m),
    )
