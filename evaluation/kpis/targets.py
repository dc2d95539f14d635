"""Each indicator's target, and how near a figure must come to it."""

from dataclasses import dataclass

from django.db import models

from common.phrases import noop, phrase, translated


class Grade(models.TextChoices):
    MEETS = "meets", phrase("Meets target")
    NEAR = "near", phrase("Near target")
    MISSES = "misses", phrase("Misses target")
    NONE = "n/a", phrase("n/a")


@dataclass(frozen=True)
class Kpi:
    key: str
    title: str
    target_words: str
    target: float  # Both limits are inclusive.
    near: float
    unit: str
    digits: int
    statistic: str  # What the figure is.

    @property
    def is_functional(self) -> bool:
        return self.key.startswith("F")

    def grade(self, value: float) -> Grade:
        worse = 1 if self.near > self.target else -1
        # Rounded, since 7.4 - 7.1 is a hair over 0.3.
        if round(worse * (value - self.target), 9) <= 0:
            return Grade.MEETS
        return Grade.NEAR if round(worse * (value - self.near), 9) <= 0 else Grade.MISSES

    def show(self, value: float) -> str:
        """With more decimals where rounding would make a figure look better than its grade."""
        digits = self.digits
        while digits < 6 and self.grade(round(value, digits)) != self.grade(value):
            digits += 1
        space = "" if self.unit in ("", "%", "×") else " "
        return f"{value:.{digits}f}{space}{translated(self.unit)}"


_ERROR, _SHARE, _MONTHS = noop("mean error"), noop("share"), noop("months")

# fmt: off
KPIS = {row[0]: Kpi(*row) for row in (
    ("1", noop("Time to the first earthquake bulletin"), "10 min", 10, 15, "min", 1, noop("mean")),
    ("2", noop("Earthquakes of M6.8 or more detected"), "100%", 100, 90, "%", 1, _SHARE),
    ("3", noop("Accuracy of the magnitude"), "0.3", 0.3, 0.45, "", 2, _ERROR),
    ("4", noop("Accuracy of the depth"), "30 km", 30, 45, "km", 1, _ERROR),
    ("5", noop("Accuracy of the location"), "30 km", 30, 45, "km", 1, _ERROR),
    ("6", noop("Time to the first threat assessment"), "20 min", 20, 30, "min", 1, noop("mean")),
    ("7", noop("Tsunamis above the threshold detected"), "100%", 100, 90, "%", 1, _SHARE),
    ("8", noop("Accuracy of the forecast height"),
     noop("Factor of 2"), 2, 4, "×", 1, noop("mean factor")),
    ("9", noop("False or incorrect bulletins"), "0", 0, 1, "", 0, noop("number")),
    ("10", noop("Arrival of the tsunami (0.02 m)"),
     noop("5% of travel time"), 5, 7.5, "%", 1, _ERROR),
    ("11", noop("Arrival of the first significant wave (0.1 m)"),
     noop("5% of travel time"), 5, 7.5, "%", 1, _ERROR),
    ("12", noop("Time at which the threshold is exceeded"),
     noop("5% of travel time"), 5, 7.5, "%", 1, _ERROR),
    ("13", noop("Countries issued a timely product"), "100%", 100, 90, "%", 1, noop("mean share")),
    ("14", noop("Time from issue to the last national centre"),
     "5 min", 5, 7.5, "min", 1, noop("mean")),
    ("15", noop("Regular communication tests held"), "100%", 100, 90, "%", 1, _SHARE),
    ("F1", noop("In service around the clock"), "99.5%", 99.5, 99.25, "%", 2, _SHARE),
    ("F2", noop("Notice of major changes"), noop("3 months"), 3, 2, _MONTHS, 1, noop("shortest")),
    ("F3", noop("Notice of minor changes"),
     noop("1 month"), 1, 2 / 3, _MONTHS, 1, noop("shortest")),
    ("F4", noop("Notice of planned major interruptions"),
     noop("3 months"), 3, 2, _MONTHS, 1, noop("shortest")),
    ("F5", noop("Return after a planned interruption"),
     noop("1 day"), 24, 36, "h", 1, noop("longest")),
    ("F6", noop("Return after an unplanned interruption in an event"),
     "30 min", 30, 45, "min", 1, noop("longest")),
)}
# fmt: on
