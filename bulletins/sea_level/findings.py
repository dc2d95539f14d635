"""What a gauge showed at one moment, with enough of its record to draw. Stored as JSON."""

from dataclasses import dataclass
from datetime import datetime

Line = list[tuple[int, float]]
"""Seconds after the earthquake and metres, without a gap."""

LABELS = {
    "tsunami": "Tsunami seen",
    "disturbed": "Disturbed: look at it",
    "quiet": "No tsunami seen",
    "waiting": "Too early to tell",
    "unknown": "Cannot tell",
}


@dataclass(frozen=True, kw_only=True)
class Finding:
    verdict: str  # A key of LABELS.
    reason: str
    analysed_at: datetime
    origin: datetime
    notes: tuple[str, ...] = ()
    sensor: str = ""
    is_simulated: bool = False
    last_sample_at: datetime | None = None
    limit_m: float | None = None
    # Of the largest wave or, at a disturbed gauge, of the largest departure.
    amplitude_m: float | None = None
    amplitude_at: datetime | None = None
    period_min: float | None = None
    o1: datetime | None = None
    o2: datetime | None = None
    o3: datetime | None = None
    o4: datetime | None = None
    residual: tuple[Line, ...] = ()
    raw: tuple[tuple[str, tuple[Line, ...]], ...] = ()  # By sensor.

    @property
    def label(self) -> str:
        return LABELS[self.verdict]


def reading_name(station: str, *, is_simulated: bool) -> str:
    """What a reading from this station is called in a bulletin."""
    return f"{station} (simulated)" if is_simulated else station
