"""Why a place's figures may mislead, in words. This module loads no heavy library."""

from collections.abc import Iterable
from dataclasses import dataclass

from forecast.waves.terms import Heights

FAR_KM = 50


@dataclass(frozen=True)
class Mark:
    label: str
    meaning: str

    def __str__(self) -> str:
        """For a forecast point, whose arrival time does not come from this model."""
        return f"{self.label.capitalize()}: {self.meaning} The bulletin's arrival time stands."


OVER_SOURCE = Mark(
    "over the source",
    "the earthquake itself moves the sea floor under or near the place, so T1 and T2 may show "
    "that movement, long before the travelling wave.",
)
SAMPLED_FAR = Mark(
    "sampled far away",
    f"the figures come from water over {FAR_KM} km away, and leave out the bay or shelf in "
    "between, so the height may be far off.",
)


def marks_of(places: Iterable[Heights]) -> list[Mark]:
    """Return each mark that any of the places has."""
    places = list(places)
    found = {
        OVER_SOURCE: any(each.over_source for each in places),
        SAMPLED_FAR: any(each.sampled_far for each in places),
    }
    return [mark for mark, applies in found.items() if applies]
