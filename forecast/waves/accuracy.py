"""How good the built-in model is. Every page and the command quote it from here."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Accuracy:
    records: int
    earthquakes: int
    close: int  # Within a factor of two: KPI 8 of the IOTWMS Service Definition.
    too_low: int


# benchmarks/wave_heights.py fails if it measures anything else.
MEASURED = Accuracy(records=95, earthquakes=8, close=48, too_low=17)

CAUTION = (
    "The built-in model is coarse guidance. "
    f"Against {MEASURED.records} heights measured after {MEASURED.earthquakes} earthquakes, "
    f"{MEASURED.close / MEASURED.records:.0%} of its figures were within a factor of two, "
    f"and {MEASURED.too_low / MEASURED.records:.0%} were less than half. "
    "It knows no harbours, run-up or landslides, so a low figure is no all-clear."
)
