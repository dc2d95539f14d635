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
    f"Of {MEASURED.records} heights measured after {MEASURED.earthquakes} earthquakes, it came "
    f"within a factor of two of {MEASURED.close / MEASURED.records:.0%}, and gave less than half "
    f"for {MEASURED.too_low / MEASURED.records:.0%}. "
    "It knows no harbours, run-up or landslides, so a low figure is no all-clear."
)
